"""Steps and searches for tests that use the bot only as its users do, whatever its tables are."""

import json
import re
import subprocess
import sys
from datetime import timedelta

from tests.support.client import plain
from tests.support.packed import with_unpacked

FLAT = "квартира 5 млн"


async def ask_for_call(client, phrase=FLAT):
    """Go as far as the question about the phone. With no phrase, start from the quote on the screen."""
    if phrase:
        await client.send(phrase)
    await client.tap("Оставить заявку", "Даю согласие")


async def leave_lead(client, phone="+79161234567", *, typed=False, phrase=FLAT):
    await ask_for_call(client, phrase)
    await (client.send(phone) if typed else client.share_contact(phone))


async def enter_lead(agent, name, phone, phrase=FLAT):
    if phrase:
        await agent.send(phrase)
    await agent.tap("Заявка клиента", "Устно")
    await agent.send(name)
    await agent.send(phone)


async def forget(person, lead=""):
    await person.send(f"/forget {lead}")
    await person.tap("Да, удалить")


async def remove_agent(admin, name):
    await admin.send("/team")
    await admin.tap(f"Убрать: {name}", "Да, убрать")


async def press(shell, person, data, message=None):
    """Send a button's data from the person's newest message, or from the one given."""
    person.user.tap_data(message or person.card, data)
    await shell.settle()


async def open_card(shell, person, lead=1):
    """Show the lead's card in a new message, and leave the earlier messages as they are."""
    await person.send("/leads")
    await press(shell, person, f"desk:card:{lead}")


async def write_note(shell, person, text, lead=1):
    await open_card(shell, person, lead)
    await person.tap("Заметка")
    await person.send(text)


async def hand_over(shell, admin, name, lead=1):
    await open_card(shell, admin, lead)
    await admin.tap("Ещё", "Передать", name)


async def share_discount(agent):
    """Give 10% off the flat, and return the command that the quote's link sends."""
    await agent.send(FLAT)
    await agent.tap("Коэффициенты", "Скидка")
    await agent.send("0,9")
    await agent.tap("Ссылка")
    return start_command(agent, "q_")


async def set_contact(agent, name, phone):
    await agent.send("/me")
    for label, text in (("Имя", name), ("Телефон", phone)):
        await agent.tap(label)
        await agent.send(text)


async def referral(agent):
    await agent.send("/link")
    return start_command(agent, "ref_")


async def invitation(admin):
    await admin.send("/invite")
    return start_command(admin, "inv_")


def start_command(person, prefix):
    """Return what Telegram sends for the newest link of this kind in the person's chat."""
    return "/start " + re.findall(rf"[?/]start[= ]({prefix}[\w-]+)", "\n".join(person.texts))[-1]


def button_data(message, label):
    [data] = [x["callback_data"] for row in message.buttons for x in row if label in plain(x["text"])]
    return data


def move_clock(shell, **span):
    """Like `shell.wait`, for when some chat's messages will never be delivered."""
    shell.clock.now += timedelta(**span)


def content(message):
    """Return a message's text with its buttons' labels and data."""
    return plain(f"{message.text} {json.dumps(message.markup, ensure_ascii=False)}")


def shown(place):
    """Return all that the bot's messages say in a person's chat, a group or a topic."""
    return "\n".join(content(x) for x in getattr(place, "user", place).messages if x.from_bot)


def tables(shell):
    """Return each table's rows as text, with escaped JSON and blobs made readable."""
    db, found = shell.store.db, {}
    for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
        values = (x for row in db.execute(f'SELECT * FROM "{name}"').fetchall() for x in row)
        cells = (with_unpacked(x) if isinstance(x, bytes) else str(x).encode() for x in values)
        text = b"\n".join(cells).decode(errors="replace")
        found[name] = plain(re.sub(r"\\u([0-9a-f]{4})", lambda x: chr(int(x[1], 16)), text))
    return found


def is_stored(shell, text):
    return any(text in rows for rows in tables(shell).values())


def database_bytes(shell):
    """Read the files in another process: closing them here would drop the bot's locks on them."""
    code = "import sys; [sys.stdout.buffer.write(open(name, 'rb').read()) for name in sys.argv[1:]]"
    command = [sys.executable, "-IS", "-c", code, *shell.data_dir.glob("leads.sqlite*")]
    return with_unpacked(subprocess.run(command, capture_output=True, check=True).stdout)
