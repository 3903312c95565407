"""Leads that have neither a phone nor a quote."""

import io
from datetime import UTC, timedelta

from bot.agency.records import lead_to_json
from bot.agency.rights import Action, scope
from bot.desk.showing import draw
from bot.desk.views import View
from bot.desk.workflow.erasing import forget_clients
from bot.documents.export.writing import write_leads
from dialogs.texts import texts
from tests.support.records import NOW, add_agent, store_bare_lead


def test_every_page_and_export_copes(tx):
    store, chat = tx.store, tx.store.people.chat_of(add_agent(tx.store, 2, "Борис"))
    lead = store_bare_lead(store)
    for address in ("desk:card:1", "desk:list:0:all"):
        shown = str([block.rows for block in draw(tx, chat, View(address)).screen.blocks])
        assert "Анна" in shown
        assert "Без расчёта" in shown
    card = draw(tx, chat, View("desk:card:1")).screen
    assert "PDF" not in [x.label for row in card.buttons for x in row]

    sent = lead_to_json(store.records.get(lead.id))
    assert (sent["quote_id"], sent["phone"], sent["total"]) == (None, None, None)
    assert sent["request"] == {"facts": [], "items": []}
    write_leads("csv", store.records.all(), out := io.BytesIO(), texts("ru"), UTC)
    assert "Анна" in out.getvalue().decode()
    assert "андеррайтер" not in out.getvalue().decode()


def test_waiting_leads_come_longest_wait_first_within_rights_and_until_erased(tx):
    store = tx.store
    boris, vera = add_agent(store, 2, "Борис"), add_agent(store, 3, "Вера")
    first = store_bare_lead(store, user=11, waiting_since=NOW)
    store_bare_lead(store, user=12, waiting_since=NOW - timedelta(hours=1), agent_id=boris)
    store_bare_lead(store, user=13, waiting_since=NOW, agent_id=vera)
    store_bare_lead(store, user=14)
    his = scope(store.people.get(boris), Action.LIST)
    assert store.lead_lists.waiting(his) == [2, 1]
    forget_clients(tx, [first])
    assert store.leads[1].waiting_since is None
    assert store.lead_lists.waiting(his) == [2]
