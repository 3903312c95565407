"""What a job calls to put a document in the chat."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.intake.turn import Turn


def send_offer(turn: "Turn", quote_id: int, offer: str | None) -> None:
    """`offer` is a tariff's id, or None for the best. The caller checks that the user may see the quote."""
    context = turn.context
    quote = turn.store.quotes.get(quote_id)
    if quote is None:
        raise LookupError(f"no quote {quote_id}")
    # Its number is now on paper.
    turn.store.quotes.pin(quote_id)
    args = {
        "quote_id": quote_id,
        "offer": offer,
        "language": context.language,
        "operator_name": context.operator.name,
        "bot_username": context.operator.bot_username,
        "date": quote.created_at.astimezone(context.now.tzinfo).date().isoformat(),
    }
    turn.send_file("offer", args)
