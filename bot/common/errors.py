"""Errors whose message is written for the operator, and a safe way to log any other."""

import traceback


class Failure(Exception):
    """The command cannot go on. It may work another time, so a service manager should restart it."""

    exit_code = 1


class Refusal(Failure):
    """The input or a setting is at fault."""

    exit_code = 2


def describe(error: BaseException) -> str:
    """Return an exception's type and frames. Its message is left out, since it may quote a user."""
    return f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}".rstrip()
