"""Leads in the forms that other tools read."""

FORMATS = ("xlsx", "csv", "jsonl")
