# What may be typed or said for a yes and a no: in lower case, and without signs.
short-yes = yes, yeah, yep, ok, okay, correct, right, that s right, fine, agreed
short-no = no, nope, wrong, none, nothing, none of these

short-tap = Please tap an answer.
short-other-sums = Tap ✏️ by the sum that you want to change, or type your own: “contents 500k”.
short-unsure = Choose what is closest. You can change any answer later.
    .estimates = Then keep my estimate: you can check the sums with an agent before you buy.
    .walls = The property’s papers name the walls’ material. For now, choose what is closest.
    .protection = Tick only what you are sure of. You can add the rest later.
    .circumstances = Tick what you know, and tell the agent about the rest: a payout depends on it.
    .term = Most people insure for a year.
    .deductible = A deductible is optional: without one, nothing is taken off a payout.

ask-other-quote = Start a new quote?
    .how = If this was about the present one, tap Back: your answers are kept.
    .accept = Yes, a new one
