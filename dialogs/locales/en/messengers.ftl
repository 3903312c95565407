## From the site to a messenger

continue-in = Continue in { $messenger }
    .any = Continue in a messenger
continue-ask = Where shall I open the quote?
    .hint = Only the quote goes there, with no name or phone. The link lasts a day.
continue-open = Open in { $messenger }

## An agent's link to a quote, for a client in another channel

share-elsewhere = In { $messenger }:
    .site = In a browser:
