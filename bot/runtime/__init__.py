"""Runs the desk on any channels: a transaction for a batch of events, the outbox, timers and file jobs."""
