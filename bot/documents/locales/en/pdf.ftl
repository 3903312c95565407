## Any file

file-failed = Sorry, I could not prepare the file. Please try again a little later.

## The offer as a PDF

pdf-file-name = Quote-{ $number }.pdf
pdf-title = Insurance quote No. { $number }
pdf-bot = Quoted in { $messenger }: @{ $bot }
    .unnamed = Quoted in { $messenger }
    .site = Quoted on the site
pdf-date = Date
pdf-valid-until = Valid until
pdf-price = Your premium
pdf-no-price = An individual quote is needed
pdf-no-price-hint = No tariff fits these terms.
pdf-request = Your request
pdf-object = Item
pdf-sum = Sum insured
    .asked = Sum requested
pdf-value = valued at { $value }
    .first-risk = valued at { $value }, with no cut in payouts (“first risk”)
pdf-gaps = What is not covered
pdf-no-gaps = Everything you chose is covered.
pdf-unlisted = Risks that are not named here are not insured. The insurer’s rules set the exclusions.
pdf-chart = How the price is made up
pdf-base = Base premium
pdf-other-factors = Other factors
pdf-total = Total
pdf-total-highest = Total, at the top of the range
pdf-breakdown = The calculation in full
pdf-figure = Cover or factor
pdf-working = Working
pdf-amount = Amount
pdf-source = Place in the tariff
pdf-comparison = The offers compared
pdf-declined = Tariffs that do not apply
pdf-version = { $tariff }, version { $version }
pdf-disclaimer = This is an estimate and not an offer in law. The insurance contract sets the final terms and price.
pdf-page = Page
pdf-page-of = of
pdf-sample-title = Sample quote
pdf-sample-file-name = Sample.pdf

## How to buy

pdf-buy = How to buy
    .quote = Scan or tap the QR code: this quote opens in the chat.
    .bot = Scan or tap the QR code, and repeat the quote in the chat.
    .no-link = Open the quote in the chat with @{ $bot }.
    .apply = Tap “{ $button }”. An agent will contact you and help you take out the policy.
pdf-agent = Your agent
pdf-phone = Agency's phone
pdf-hours = Opening hours
