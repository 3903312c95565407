"""Lists of policies, and loading them without a chat."""

from io import BytesIO

from openpyxl import Workbook

from bot.policy_lists import applying
from bot.policy_lists.planning import plan_load
from bot.policy_lists.sheets import sheets_of
from bot.policy_lists.wording import proposal_of
from bot.storage.policy_loads import LoadState
from dialogs.texts import texts

HEAD = "Номер полиса;Клиент;Телефон;Начало;Окончание;Премия"


def csv_of(*rows, head=HEAD):
    return "\r\n".join([head, *rows, ""]).encode()


def xlsx_of(*rows, edit=lambda sheet: None):
    book, out = Workbook(), BytesIO()
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(out)
    return out.getvalue()


def planned(store, content, now, **options):
    return plan_load(sheets_of(content), store, now.date(), 365, **options)


def proposed(store, content, now, person_id=None):
    proposal = proposal_of(texts("ru"), planned(store, content, now))
    return store.policy_loads.add(person_id, proposal, now.timestamp())


def finished(store, load, now):
    while load.state is LoadState.RUNNING:
        load = applying.apply_piece(store, load, now)
    return load


def loaded(store, content, now):
    return finished(store, applying.confirm(store, proposed(store, content, now)), now)
