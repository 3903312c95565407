## Between channels

channel-link = In { $messenger }:
channel-invitation = In { $messenger }, open the bot @{ $bot } and send it this message:
    .site = An agent's invitation works only in a messenger. Open it there.
channel-client-not-told = I have not told the client of lead No. { $id }: notices are off in their messenger. Please let them know yourself.

## A lead from the site

visit-title = Where the client came from
visit-key =
    .page = Page
    .referrer = Came from
visit-same-phone = ⚠️ Other leads with this number: { $count }
visit-held = The site's page and the tags of the advert that you came by
visit-folded = ⚠️ The site has brought over { $limit } leads in an hour, which may be spam. I have stored { $count } more without sending their cards. They are in /leads.

## From the site to a messenger

link-code-gone = The link from the site has expired. You can get a new quote here.
