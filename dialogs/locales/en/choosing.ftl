## Paying less

ask-cheaper = How to pay less
cheaper-none = There is no real saving left, short of lowering the sums insured under “Change”.
    .loan = This tariff cannot be made cheaper: the loan’s balance sets the sum insured.
    .others = Under this tariff you can only lower the sums insured. “Compare” has offers from { $price }: see how they differ.
cheaper-saving = { $change }: saves { $saving }
tip-deductible = { $percent } deductible
    .unconditional = Every payout is { $amount } smaller.
    .conditional = A loss within the deductible ({ $amount }) is not paid; a larger one is paid in full.
    .of_loss = You bear a part of any loss: { $amount }.
tip-protection = Only if you already have it.
tip-year = A one-year policy
    .longer = Longer cover at a lower price: a whole year earns discounts.
    .shorter = A year costs less than in the long policy. You will need to renew.
tip-risk = Such losses will not be paid.
tip-option = You go without this option.
tip-single-event = The policy ends after its first payout.
ask-confirm = { $name }: do you already have it?
confirm-hint = If it is not there, a claim may be cut or refused.
confirm-yes = Yes, I have it
cheaper-applied = Done: that saves { $saving }.

## A quote in one line

phrase-read = I read that as:
phrase-new = This is a new quote; the earlier one is in /my.
phrase-priced = I read that as:
phrase-amended = Noted:
phrase-unknown = I did not understand. Tap an answer, or describe the policy in one line.
example-phrase = For example: flat 5m, liability 500k, alarm.
ask-phrase = Quote without what I did not understand?
phrase-doubt = I did not understand a part of that.
phrase-how = Or put it another way.
phrase-accept = Yes, quote

## Saved quotes

my-title = My quotes
my-empty = No saved quotes yet. Every quote that gets a price is kept here.
my-row = No. { $number } of { $date }
my-expired = expired
my-gone = That quote no longer exists.
saved-title = Quote No. { $number } of { $date }
saved-reprice = Reprice
saved-delete = Delete
repriced-same = Priced afresh: the price has not changed.
ask-delete = Delete quote No. { $number }?
delete-hint = If you applied on it, the application stays with the agent.
delete-yes = Yes, delete
deleted = The quote is deleted.
limit-quotes = This quote is not saved: you have reached the limit of { $limit } saved quotes. Delete some in /my. You can still apply.
    .needed = The quote must be saved for that, and you have reached the limit of { $limit } saved quotes. Delete some in /my.
