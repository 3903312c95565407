"""Takes every lead to the operator's systems: a webhook, Bitrix24, amoCRM and a mailbox.

`queue` commits an event for each destination, and `delivery` drains each destination's queue. The webhook
posts the event itself. For the two CRMs, `syncing` makes the calls of `api.CrmApi` that the lead needs.
`mail` has events of its own, and sends letters through `smtp`.
"""

from dialogs.texts import add_locales

add_locales(__file__)
