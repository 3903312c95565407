## The command menu

shell-menu-start = Start or resume a quote
shell-menu-new = New quote
shell-menu-my = My quotes
shell-menu-tariffs = Tariffs
shell-menu-language = Language · Язык
shell-menu-help = How it works

## The bot's profile: at most 512 and 120 characters

shell-description =
    I work out what it costs to insure a flat, a house, a business or your liability to neighbours in Russia.

    A few taps show you the price and how it adds up. I ask for your phone only if you decide to apply.
shell-short-description = The price of insuring a flat, a house or a business in a minute, with its working.

## Carries the removal of old keys after /start, and is deleted at once

shell-greeting = Hello!

## After an error in the bot itself

shell-apology = Sorry, something went wrong on my side. Your earlier answers are kept. Try again, or start afresh: /new
