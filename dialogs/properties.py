"""What a row of the transition table declares about its step, apart from the code that it runs."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class StepProperties:
    """Code outside the table asks for these, and keeps no list of steps of its own."""

    # Its number in «Шаг 2 из 5». Only the questions that lead to the first result have one.
    number: int = 0
    # The stage of `funnel.STAGES` that a dialog has reached once it is here.
    funnel_stage: str = ""
    # The command that opens it from any step.
    command: str = ""
    # It interrupts a quote and is no part of it, so a command, a link or a phrase closes it.
    is_side_screen: bool = False
    # Arriving here undoes a half-made change, or else leads to the first unanswered question.
    needs_complete_answers: bool = False
    # A whole phrase typed here starts the next quote, and does not amend the present one.
    ends_quote: bool = False
    # Its buttons name the catalog's words, so they are checked again once the tariffs have changed.
    lists_words: bool = False

    # A tap here accepts the price on the card, so it is ignored once that price has changed.
    accepts_price: bool = False
    # The price that the client has accepted stays, even if the tariffs change.
    holds_price: bool = False

    staff_only: bool = False
    # Closed where the operator has their own form. Text that it refuses is never read as a phrase.
    takes_personal_data: bool = False
    awaits_phone: bool = False
    # `Dialog.contact` is erased as soon as no such step is open.
    keeps_contact: bool = False
    # A screen of the talk with an agent. The bot reads no text here, and a price held beneath it stays held.
    is_talk: bool = False
