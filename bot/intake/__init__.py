"""Turns a batch of updates into one transaction."""
