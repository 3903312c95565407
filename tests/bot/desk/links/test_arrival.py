import random
import re
import struct
import zlib
from datetime import date
from decimal import Decimal

import pytest
import segno

from dialogs.answers import Adjustment
from dialogs.effects import SaveQuote
from dialogs.estimate import make_estimate
from pricing import load_catalog
from pricing.request import parse_request


def is_at_the_start(client):
    return any("Квартира" in label for label in client.labels)


@pytest.fixture
def shared(shell, oleg):
    """The id of one of the agent's quotes, and the command that its link sends."""
    request = parse_request(
        {"place": "flat", "items": [{"object": "flat", "sum_insured": 5_000_000}], "facts": ["alarm"]}
    )
    now = shell.clock.now
    factors = (Adjustment("any", "factor", Decimal("0.9"), shell.person_id(2001), now),)
    quote = SaveQuote(make_estimate(request, load_catalog()), date(2099, 1, 1), adjustments=factors)
    quote_id = shell.store.quotes.save(quote, shell.person_id(2001), now)
    return quote_id, f"/start q_{shell.store.quotes.token(quote_id)}"


async def test_a_quote_link_gives_one_copy_and_the_client_to_its_agent(shell, anna, shared):
    (quote_id, start), quotes = shared, shell.store.quotes
    for _ in range(2):
        await anna.send(start)
        assert "13 252,50 ₽" in anna.text
    [listed] = quotes.of_owner(shell.person_id(1001), 0, 9).quotes
    copy, source = quotes.get(listed.id), quotes.get(quote_id)
    assert (copy.estimate, copy.valid_until, copy.adjustments) == (
        source.estimate,
        date(2099, 1, 1),
        source.adjustments,
    )
    assert shell.attribution(1001) == (2001, "quote_link")


async def test_the_owner_opens_their_own_and_staff_belong_to_nobody(shell, oleg, shared):
    colleague = shell.agent(2002, "Ира")
    for who in (oleg, colleague):
        for text in (
            "/start vk",
            f"/start ref_{shell.store.staff.referral(shell.person_id(2001))}",
            shared[1],
        ):
            await who.send(text)
        assert "13 252,50 ₽" in who.text
        assert shell.store.quotes.of_owner(shell.person_id(who.user.id), 0, 9).total == 1
        assert shell.attribution(who.user.id) == (None, None)


async def test_a_deleted_quote_is_gone_for_all_but_those_with_a_copy(shell, anna, shared):
    await anna.send(shared[1])
    shell.store.quotes.delete(shared[0])
    late = shell.client(1002, "Борис")
    for who in (anna, late):
        await who.send(shared[1])
    assert "13 252,50 ₽" in anna.text
    assert "не найден" in late.texts[0] and is_at_the_start(late)


async def test_a_former_agent_gets_no_clients(shell, anna, shared):
    shell.store.staff.set_agent(shell.person_id(2001), False)
    await anna.send(f"/start ref_{shell.store.staff.referral(shell.person_id(2001))}-leaflet")
    assert "не действует" in anna.texts[0]
    assert shell.attribution(1001) == (None, "leaflet")
    await anna.send(shared[1])
    assert shell.attribution(1001) == (None, "quote_link")


async def test_a_referral_link_and_campaign_tags(shell, oleg, anna):
    code = shell.store.staff.referral(shell.person_id(2001))
    for payload, expected in [
        ("vk_spring", (None, "vk_spring")),
        (f"ref_{code.upper()}", (2001, "referral")),
        (f"ref_{code}-lift-2", (2001, "lift-2")),
        ("yandex", (2001, "yandex")),
    ]:
        await anna.send(f"/start {payload}")
        assert shell.attribution(1001) == expected
        assert is_at_the_start(anna) and len(anna.texts) == 1


async def test_no_payload_breaks_the_start_or_names_an_agent(shell, anna, shared):
    rng = random.Random(4)
    pieces = ["", "-", "_", "A", "0" * 22, "%", "' OR 1=1 --", "<b>", "я", "😀", "\n=1+1", "\0", "z" * 70]
    for _ in range(80):
        payload = rng.choice(["q_", "ref_", "i_", "x"]) + "".join(rng.choices(pieces, k=rng.randrange(4)))
        await anna.send(f"/start {payload}")
        agent_id, source = shell.attribution(1001)
        assert is_at_the_start(anna) and agent_id is None, payload
        assert len(source or "") <= 64 and set(source or "") <= set("-_A0x"), payload
    assert not any("сбой" in text for text in anna.texts)


def dark_modules(png, count):
    """Reads a one-bit PNG whose rows are unfiltered, or repeat the row above."""
    [side] = struct.unpack_from(">I", png, 16)
    pixels, stride = zlib.decompress(png[png.index(b"IDAT") + 4 :]), 1 + (side + 7) // 8
    rows = [pixels[start + 1 : start + stride] for start in range(0, len(pixels), stride * side // count)]
    return [[1 - (row[x // 8] >> 7 - x % 8 & 1) for x in range(0, side, side // count)] for row in rows]


async def test_an_agent_gets_a_link_to_copy_and_its_qr_code(shell, oleg, anna):
    await oleg.send("/link")
    url = f"https://t.me/quote_tryout_bot?start=ref_{shell.store.staff.referral(shell.person_id(2001))}"
    assert url in oleg.text
    assert oleg.card.buttons[0][0]["copy_text"] == {"text": url}
    [photo] = [message.file for message in oleg.user.messages if "photo" in message.attachment]
    matrix = [list(row) for row in segno.make_qr(url, error="m").matrix_iter(border=4)]
    assert dark_modules(photo.content, len(matrix)) == matrix
    await anna.send("/link")
    assert "сотрудник" in anna.texts[0]
    assert anna.user.files == [] and "ref_" not in "".join(anna.texts)


async def test_the_link_from_an_agents_result_opens_for_a_client(oleg, anna):
    await oleg.send("квартира 5 млн, сигнализация")
    await oleg.tap("Ссылка")
    [payload] = re.findall(r"\?start=(\S+)", "\n".join(oleg.texts))
    await oleg.send("франшиза 1%")
    await anna.send(f"/start {payload}")
    assert "13 252,50 ₽ за год" in anna.text
