## /crm

shell-menu-crm = CRM connection
crm-none = No CRM is connected. Whoever runs the server can connect Bitrix24 or amoCRM with one or two settings.
crm-waiting = Leads waiting to be sent: { $count }.
    .none = Everything is sent.
crm-held = No access ({ $detail }). I try once an hour.
    .retrying = There was no access ({ $detail }). I am trying again.
crm-failing = Sending fails ({ $detail }). I keep trying.
crm-parked = Lead No. { $id } was refused ({ $detail }).
    .erasure = The data of lead No. { $id } is not erased ({ $detail }).
    .more = Others refused: { $count }.
crm-retry = { $crm }: try again
    .begun = Sending again
crm-skip = { $crm }: skip No. { $id }
crm-refresh = Refresh
crm-open = CRM connection

## To the admins. Each line becomes a paragraph.

crm-notice-held =
    ⚠️ { $crm } refuses the bot ({ $detail }). No lead is lost: they are in the bot, waiting to be sent.
    Check that the CRM is paid for and that its access key is valid. Whoever runs the server can enter a new key. I will try once an hour.
crm-notice-resumed = { $crm } takes leads again. I am sending those that waited.
crm-notice-parked =
    ⚠️ { $crm } refuses the changes to lead No. { $id } ({ $detail }). Other leads go as usual.
    The usual causes are mandatory fields, rights, or a deleted card. Mend that in the CRM and try again, or skip the lead.
crm-notice-delayed = ⚠️ For about an hour I have failed to send lead No. { $id } to { $crm } ({ $detail }). No lead is lost: I keep trying. If the CRM itself works, tell whoever runs the server.
crm-notice-erasure_parked =
    ⚠️ { $crm } refuses to erase the client of lead No. { $id } ({ $detail }). They are already erased from the bot.
    Let the bot change and delete contacts and try again, or delete the contact by hand.
crm-notice-overwritten =
    The client of lead No. { $id } is erased from the bot. In { $crm } I overwrote the name, the phone and my notes, but its history may keep the old values.
    Delete the contact and its deal by hand, since { $crm } does not let the bot do so: { $detail }
crm-notice-kept =
    The client of lead No. { $id } is erased from the bot. I left the contact in { $crm } alone: the bot did not create it, or another lead shares it.
    If it is the same person, delete the contact by hand: { $detail }
crm-token-expires = ⚠️ The access key for amoCRM is valid until { $day }. After that, leads stop going there. Make a new long-lived token in the integration’s settings, and give it to whoever runs the server.
