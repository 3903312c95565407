"""Drains the outbox: every committed call is made at least once, or set aside."""
