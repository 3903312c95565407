## To the admins, when the bot is in trouble. An alert may arrive after the trouble has passed.

alert-errors = ⚠️ The bot has had several errors in the last few minutes. Some clients may not have got what they asked for.
alert-receiving = ⚠️ The bot could not get messages from { $messenger }. Clients may be waiting for a reply.
alert-site = ⚠️ The calculator on the site has stopped: visitors cannot apply.
alert-storing = ⚠️ The bot could not save data for more than two minutes. The server’s disk may be full.
alert-damage = ⚠️ The database of leads is damaged, and the bot cannot store anything. Clients are waiting. The bot must be stopped and the database restored from a backup with "quotebot restore".
alert-advice = Ask whoever looks after the server to run “quotebot doctor” and read the log. I will write again only if this returns after a quiet hour.
alert-formula = ⚠️ In the tariff “{ $title }”, the formula in the row “{ $row }” failed: it divided by zero or gave an impossible result. The tariff is not offered for such requests; the others still work.
    .advice = Mend the formula, or give it a condition: /tariffs. I will not write about this row again until the tariff changes.
