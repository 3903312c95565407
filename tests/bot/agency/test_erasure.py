from datetime import UTC, datetime

import pytest

from bot.agency.erasure import cutoffs, erased, keeps_staff_record, leads_about
from bot.agency.leads import Status
from bot.agency.people import Person, Role, one_line
from tests.support.records import NOW


def test_an_erased_lead_keeps_its_figures_and_nothing_of_its_client(lead):
    kept = {"reported_status": Status.LOST, "agent_id": 2, "source": "vk"}
    gone = dict.fromkeys(("client_id", "name", "username", "phone")) | {"phone_verified": False}
    assert erased(lead(**kept, lost_reason="Анна уехала", verified_before="+71"), NOW) == lead(
        **kept, **gone, erased_at=NOW
    )


def test_only_entered_leads_under_a_verified_phone_are_also_the_client_s(lead):
    own = [lead(id=2, phone="+71"), lead(id=3, phone="+72", phone_verified=False), lead(id=4, phone=None)]
    others = [
        lead(id=1, phone="+71", client_id=None),
        lead(id=5, phone="+71", client_id=1002),
        lead(id=6, phone="+72", client_id=None),
        lead(id=7, phone=None, client_id=None),
    ]
    assert [x.id for x in leads_about(own, others)] == [1, 2, 3, 4]


def test_only_an_admin_stays_on_the_staff_list():
    assert [role for role in Role if keeps_staff_record(Person(1, role))] == ["admin"]


@pytest.mark.parametrize(("keep_days", "leads_day", "quotes_day"), [(5, 26, 16), (20, 11, 11)])
def test_a_quote_outlasts_a_short_retention(keep_days, leads_day, quotes_day):
    found = cutoffs(datetime(2027, 3, 31, tzinfo=UTC), keep_days, quote_days=14)
    assert found == (datetime(2027, 3, leads_day, tzinfo=UTC), datetime(2027, 3, quotes_day, tzinfo=UTC))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (" Иван\n+7 999\u2028а\u3164б ", "Иван +7 999 а б"),
        ("\u202eИ\u200bван\u2066", "Иван"),
        ("👩\u200d🔧", "👩\u200d🔧"),
    ],
)
def test_a_name_is_one_line_without_invisible_marks(typed, shown):
    assert one_line(typed) == shown
