"""Every message that the bot has put in a chat, as it arrived, including those later changed or deleted."""

from collections import defaultdict, deque
from dataclasses import dataclass
from itertools import chain, takewhile

from tests.support.client import plain


@dataclass
class Arrival:
    chat: int
    text: str
    file: bytes | None
    # The bot could not learn that it had arrived, so it was right to send it again.
    is_unconfirmed: bool = False
    message_id: int = 0


class Arrivals:
    """Listens to the stand-ins' calls. A user's id names their chat, and is unique over all channels."""

    def __init__(self, api, channels):
        self.all, self.stops = [], 0
        self._api = api
        self._last_id = defaultdict(int)
        # What the last calls brought in each chat, and the last call in any.
        self._last_in, self._last = defaultdict(lambda: deque(maxlen=channels)), []

    def __call__(self, call):
        self._last = []
        if call.error or "chat_id" not in call.params:
            return
        chat = self._api.user(int(call.params["chat_id"])).chat
        new = list(takewhile(lambda x: x.id > self._last_id[chat.id], reversed(chat.messages.values())))
        self._last_id[chat.id] = max([self._last_id[chat.id], *(x.id for x in new)])
        self._note(chat.id, [x for x in new if x.from_bot])

    def hear_max(self, service, call):
        self._last = []
        if call.method == "POST /messages" and not call.error:
            message = next(reversed(service.state.messages.values()))
            self._note(message.chat.user_id, [message])

    def note_shown(self, chat, text, file, stops_before):
        """A visitor has seen a new message. `stops_before` is what `stops` was at their last look."""
        # If a stop came between the two looks, it may have been the last thing that the old bot stored.
        arrival = Arrival(chat, plain(text), file, is_unconfirmed=stops_before != self.stops)
        self._last_in[chat].append([arrival])
        self.all.append(arrival)

    def _note(self, chat, messages):
        self._last = [
            Arrival(chat, plain(x.text), x.file and x.file.content, message_id=x.id) for x in messages
        ]
        self._last_in[chat].append(self._last)
        self.all += self._last

    def note_lost_reply(self):
        for arrival in self._last:
            arrival.is_unconfirmed = True

    def note_stop(self):
        """A chat gets one call at a time from its queue, and one with each other channel's files."""
        self.stops += 1
        for arrivals in chain.from_iterable(self._last_in.values()):
            for arrival in arrivals:
                arrival.is_unconfirmed = True


def delivery_faults(what, arrivals, reader, others=()):
    """`reader` must have got it, and `others` may have. Only an unconfirmed copy excuses another."""
    chats = {x.chat for x in arrivals}
    if reader not in chats:
        yield f"{what} did not reach {reader}"
    if strangers := chats - {reader, *others}:
        yield f"{what} reached {strangers}"
    for chat in chats:
        if (count := sum(x.chat == chat and not x.is_unconfirmed for x in arrivals)) > 1:
            yield f"{what} was sent to {chat} {count} times"
