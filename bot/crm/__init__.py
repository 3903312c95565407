"""Takes every lead to the operator's systems: a webhook, Bitrix24 and amoCRM.

`queue` commits an event for each destination, and `delivery` drains each destination's queue. The webhook
posts the event itself. For the two CRMs, `syncing` makes the calls of `api.CrmApi` that the lead needs.
"""

from dialogs.texts import add_locales

add_locales(__file__)
