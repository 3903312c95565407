## Arriving by a link

link-saved = The quote is saved for you. You can find it under /my.
link-price-changed = The tariffs have changed: the card said { $old }, and it is now { $new }.
link-offer-gone = The tariffs have changed, and the card's offer at { $old } is gone. This is what is available now.
link-retired = The tariffs have changed, and no longer have what this card asks for. Ask for a new one, or get a price here.
link-unreadable = I could not read that link. Part of it may be missing. Ask for a new one, or get a price here.
link-quote-gone = There is no quote at that link: it was deleted, or the link has a typo. Ask for a new one, or get a price here.
link-agent-gone = That agent's link does not work, but you can get a price and apply without it.

## /link

link-title = Your personal link
link-how = Leads from clients who come through it go to you.
link-tags = To see where a client came from, add a hyphen and a tag in Latin letters:
link-copy = Copy the link
link-qr = Your link as a QR code, for a business card or to show on your screen.

## Inline mode. The first four stand on a one-line button.

inline-client = Get an insurance price in the bot
inline-example = For example: flat 5m, liability 500k
inline-large = Too much for a card: open the bot
inline-declined = No tariff fits: open the bot
inline-no-gaps = Covers all that was asked for
inline-open = Open the quote
inline-disclaimer = This is an estimate, not a binding offer.
inline-help =
    To send a client a card with a price, type in your chat with them: @{ $bot } flat 5m, liability 500k

    If no cards appear, send the same phrase here. I will say what is wrong and ask for what is missing.
inline-large-help = That is too much for a card. Send the same phrase here, then give the client a link to the finished quote.
