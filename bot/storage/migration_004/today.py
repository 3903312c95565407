"""All that /today asks about open leads, so that it reads none of the rows that it does not show."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    db.execute(
        "CREATE INDEX leads_open ON leads (status, id, agent_id, erased_at, renews)"
        " WHERE status IN ('new', 'in_work')"
    )
