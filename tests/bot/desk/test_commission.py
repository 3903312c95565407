"""An admin sets the commission rates in the chat."""

from decimal import Decimal

from bot.agency.commission import CommissionRates
from bot.documents.stats.making import read_report
from tests.support.records import save_quote, store_lead
from tests.support.sales import add_lead, add_policy
from tests.support.scenarios import forget, leave_lead


async def test_rates_are_set_refused_and_removed(shell, admin):
    await admin.send("/stats")
    await admin.tap("Ставки комиссии")
    assert "Общая ставка: не задана" in admin.text
    await admin.tap("Общая ставка")
    for text, cause in (
        ("0,15", "меньше одного процента"),
        ("100", "15 или 17,5"),
        ("500 руб", "15 или 17,5"),
    ):
        await admin.send(text)
        assert cause in admin.text
    assert shell.store.commission.rates() == CommissionRates()
    await admin.send("17,5 процента")
    assert "Жильё — общая, 17,5 %" in admin.text
    await admin.tap("Жильё")
    await admin.send("0,5%")
    assert "Жильё — 0,5 %" in admin.text
    assert shell.store.commission.rates() == CommissionRates(Decimal("17.5"), {"household": Decimal("0.5")})
    for label in ("Жильё", "Убрать ставку", "Общая ставка", "Убрать ставку"):
        await admin.tap(label)
    assert shell.store.commission.rates() == CommissionRates()
    admin.user.tap_data(admin.card, "rates:ask:gone")
    await shell.settle()
    assert "больше не действует" in admin.user.toasts[-1]


async def test_a_new_rate_fills_in_only_the_commissions_that_are_missing(shell, admin, catalog, monkeypatch):
    monkeypatch.setattr("bot.desk.handlers.commission.POLICIES_AT_ONCE", 2)
    store = shell.store

    def quoted(**fields):
        return store_lead(store, save_quote(store, catalog), **{"reported_status": "won"} | fields).id

    add_policy(store, quoted(), "10000", "700")
    add_policy(store, quoted(), "13252.50", None)
    add_policy(store, add_lead(store, "03-01 10:00", "won", None), "1000", None)
    add_policy(store, quoted(is_loaded=True), "1000", None)
    add_policy(store, quoted(reported_status="lost"), "1000", None)
    add_policy(store, quoted(), "2000", None)
    await admin.send("/commission")
    await admin.tap("Жильё")
    await admin.send("15")
    assert [store.policies.get(x).commission for x in (1, 2)] == [700, None]
    await admin.tap("Досчитать полисы без комиссии")
    assert "Полисов: 1." in admin.text and "Остались без комиссии: 1" in admin.text
    await admin.tap("Досчитать следующие")
    assert admin.labels == ["Ставки комиссии"]
    found = [store.policies.get(x).commission for x in range(1, 7)]
    assert found == [700, Decimal("1987.88"), None, None, None, 300]


async def test_a_recorded_policy_keeps_its_commission_which_its_client_never_sees(shell, anna, boris):
    def sold():
        args = {"period": "month", "date": "2027-03-01", "zone": "Europe/Moscow", "language": "ru"}
        total = read_report(args, shell.store).total
        return total.sales, f"{total.premium:.2f}", f"{total.commission:.2f}", total.waits

    shell.store.commission.set_rate(None, Decimal(15))
    await leave_lead(anna)
    await shell.wait(minutes=7)
    await boris.tap("Взять")
    await boris.tap("Оформлена")
    assert sold() == (1, "13950.00", "0.00", [7])
    await boris.tap("Записать так")
    shell.store.commission.set_rate(None, Decimal(25))
    assert sold() == (1, "13950.00", "2092.50", [7])
    await boris.tap("Полис и оплата")
    assert "2 092,50 ₽" in boris.text
    await boris.tap("Изменить данные")
    await boris.send("премия 10 000")
    assert sold() == (1, "10000.00", "1500.00", [7])
    for command in ("/my", "/privacy", "/stats", "/commission"):
        await anna.send(command)
    assert not any(x in text.lower() for text in anna.texts for x in ("комисси", "2 092", "1 500"))
    await forget(anna)
    assert sold() == (1, "10000.00", "1500.00", [7])
