"""Readers of typed input. Each gives a value or raises `Unreadable`; none guesses."""
