shell-menu-faq = Answers to clients’ questions

faq-title = Questions and answers
    .about = The bot answers about cover and terms itself, and about the agency in your words. Choose an answer to edit it.
    .empty = The bot answers about cover and terms itself, and about the agency only in your words. Start with the usual questions: choose one and write the answer.
faq-back = ‹ All answers
faq-saved = ✅ Saved.
faq-gone = That answer has been deleted.
    .question = That question is no longer listed.
faq-full = There can be at most { $limit } answers. Delete one that you do not need.
    .wordings = One answer has at most { $limit } wordings.
    .length = A wording must be at most { $limit } characters long.
faq-wordless = Each line needs a question in words.
faq-taken = That question already has an answer: “{ $question }”. Edit it through /faq.

faq-new = How do clients put this question?
    .how = Write up to { $limit } wordings, each on its own line. The first becomes the answer’s title.
    .button = Add your own question
faq-answer = Write the answer as a client will see it, in up to { $limit } characters.
faq-entry =
    .others = Other wordings:
    .now = Now (tap to copy):
faq-rewrite =
    .button = Edit the answer
faq-extend = How else do people ask this? Write each wording on its own line.
    .button = Add a wording
faq-reword = Which wordings should it have?
    .button = Replace the wordings
faq-delete = Delete this answer?
    .button = Delete
    .yes = Yes, delete
    .done = The answer is deleted.

faq-try = How would a client ask?
    .how = Write a question, and I will show which of your answers it finds.
    .button = Try
    .again = Try another question
    .found = A client gets this answer:
    .missed = None of your answers clearly fits. Add this wording to the right answer, or write a new one.

faq-unanswered = Unanswered questions
    .about = The most frequent come first. Tap a question to answer it.
    .none = There are none now.
    .button = Unanswered questions: { $count }
    .drop = Remove from the list
faq-join = Which answer fits?
    .button = Choose an existing answer

## The usual questions, a wording on each line. The answers are the agency's to write.

faq-usual = Usual questions
    .about = Choose a question and write the answer.
    .done = You have answered all the usual questions.
    .button = Usual ones
faq-usual-payment =
    How do I pay?
    Can I pay by card?
    Can I pay in cash?
faq-usual-documents =
    Which documents do I need?
    What do I need to buy a policy?
faq-usual-policy =
    How do I get the policy?
    Can I buy online?
faq-usual-claim =
    What do I do if something happens?
    How do I make a claim?
faq-usual-payout =
    How soon is a claim paid?
    When do I get the money?
faq-usual-inspection =
    Is an inspection needed?
    Will you inspect the flat?
faq-usual-start =
    When does the policy start?
    When does cover begin?
faq-usual-refund =
    Can I cancel the policy?
    Can I get a refund?
faq-usual-insurers =
    Which insurer issues the policy?
    Which insurers do you work with?
faq-usual-office =
    Where is your office?
    Can I visit the office?
