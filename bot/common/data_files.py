"""The names of the files in the data folder."""

LEADS = "leads.sqlite"
TARIFFS = "tariffs.sqlite"
# An empty file, there once TARIFFS has held a version. Without it, lost tariffs would look like none.
TARIFFS_MARKER = "tariffs.has-versions"
# Points to what has been erased, so that it can be erased again after a restore.
TOMBSTONES = "erased.jsonl"
# Locked by the running bot. It is never removed, so it also shows that LEADS has existed...
RUN_LOCK = "run.lock"
# ...unless this empty file is there, as it is from just before RUN_LOCK is made until LEADS is.
FIRST_START_MARKER = ".first-start"
