"""Errors whose message is written for the operator."""


class Failure(Exception):
    exit_code = 1


class Refusal(Failure):
    """The input or a setting is at fault."""

    exit_code = 2
