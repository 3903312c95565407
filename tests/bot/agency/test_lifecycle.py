"""Every change from every status, against a grid written out by hand."""

from datetime import timedelta

import pytest

from bot.agency.leads import Change, Status
from bot.agency.lifecycle import ImpossibleMove, can, moved
from tests.support.records import NOW

HOLDER, NAMED = 2, 3
LATER = NOW + timedelta(days=1)
# The status afterwards, or a dash where the change is impossible.
GRID = """
            new      in_work  won      lost     erased  holder  is_work
created     new      -        -        -        -       named   yes
entered     in_work  -        -        -        -       named   yes
loaded      -        -        won      -        -       named   yes
repeated    new      in_work  won      new      -       named   yes
taken       in_work  -        -        -        -       named   yes
released    new      new      -        -        -       nobody  yes
assigned    new      new      -        -        -       named   yes
won         -        won      -        -        -       same    yes
lost        -        lost     -        -        -       same    yes
reopened    -        -        in_work  in_work  -       named   yes
note        new      in_work  won      lost     -       same    yes
applied     new      in_work  won      new      -       named   yes
wrote       new      in_work  won      lost     -       same    yes
answered    new      in_work  won      lost     -       same    yes
gave_phone  new      in_work  won      lost     -       same    yes
reminded    new      -        -        -        -       same    no
call_planned    -    in_work  -        -        -       same    yes
call_chosen     new  in_work  -        -        -       same    yes
call_made       -    in_work  -        -        -       same    yes
call_cancelled  -    in_work  -        -        -       same    yes
call_ignored    new  in_work  -        -        -       same    no
orphaned    new      new      -        -        -       nobody  yes
unreached   new      new      -        -        -       nobody  yes
policy_recorded    -    -        won  -    -    same   yes
link_sent          -    in_work  won  -    -    same   yes
policy_sent        -    in_work  won  -    -    same   yes
renewal_due        new  in_work  -    new  -    named  yes
renewal_withdrawn  lost lost     -    -    -    same   yes
quoted             -    in_work  -    -    -    same   yes
erased      erased   erased   erased   erased   -       same    no
"""
COLUMNS, *_ROWS = (line.split() for line in GRID.strip().splitlines())
ROWS = {row[0]: dict(zip(COLUMNS, row[1:], strict=True)) for row in _ROWS}


@pytest.mark.parametrize("change", Change)
def test_a_change_does_what_the_grid_says(lead, change):
    row = ROWS[change]
    for status in Status:
        fields = {"erased_at": NOW} if status is Status.ERASED else {"reported_status": status}
        before = lead(agent_id=HOLDER, **fields)
        assert can(before, change) == (row[status] != "-"), status
        if row[status] == "-":
            with pytest.raises(ImpossibleMove):
                moved(before, change, LATER, NAMED)
            continue
        after = moved(before, change, LATER, NAMED)
        holder = {"same": HOLDER, "named": NAMED, "nobody": None}[row["holder"]]
        updated_at = LATER if row["is_work"] == "yes" else NOW
        assert (after.status, after.agent_id, after.updated_at) == (row[status], holder, updated_at), status


def test_a_lead_in_work_must_have_an_agent_and_a_new_one_need_not(lead):
    with pytest.raises(ImpossibleMove):
        moved(lead(), Change.TAKEN, NOW)
    assert moved(lead(), Change.CREATED, NOW).agent_id is None


def test_the_reason_lasts_while_the_lead_is_lost(lead):
    lost = moved(lead(reported_status=Status.IN_WORK, agent_id=HOLDER), Change.LOST, NOW, reason="Дорого")
    assert lost.lost_reason == moved(lost, Change.NOTE, NOW, reason="A note").lost_reason == "Дорого"
    assert moved(lost, Change.REOPENED, NOW, HOLDER).lost_reason is None


@pytest.mark.parametrize(
    ("status", "outcome"), [("new", "lost"), ("in_work", "lost"), ("won", "won"), ("lost", "lost")]
)
def test_an_erased_lead_is_reported_by_its_outcome(lead, status, outcome):
    after = moved(lead(reported_status=Status(status), agent_id=HOLDER), Change.ERASED, LATER)
    assert (after.reported_status, after.erased_at) == (outcome, LATER)
