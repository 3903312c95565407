"""A client whose every action waits for the bot's whole reply, so that a test reads as a conversation."""

from bot.tryout.standin.files import File

FLAT_TO_RESULT = (
    "Квартира",
    "Квартира целиком",
    "5 млн",
    "Основные риски",
    "Сигнализация",
    "Далее",
    "Показать цену",
)
JPEG = b"\xff\xd8\xff"
RESULT_TO_CONTACT = ("Оставить заявку", "Даю согласие")


def plain(text):
    return text.replace("\u00a0", " ").replace("\u202f", " ")


class Client:
    """`user` is the stand-in's, for acting without waiting. No-break spaces read as ordinary ones."""

    def __init__(self, user, settle):
        self.user = user
        self._settle = settle

    @property
    def card(self):
        return self.user.last

    @property
    def text(self):
        return plain(self.card.text)

    @property
    def labels(self):
        return [plain(label) for label in self.card.labels]

    @property
    def texts(self):
        """Every message of the bot's that is still in the chat."""
        return [plain(message.text) for message in self.user.messages if message.from_bot]

    async def _settled(self, result=None):
        await self._settle()
        return result

    async def send(self, text, **where):
        """`where` is `chat`, a group or topic, and `reply_to`, here and in the other ways to write."""
        return await self._settled(self.user.send(text, **where))

    async def reply(self, message, text, **where):
        return await self.send(text, reply_to=message, **where)

    async def send_photo(self, caption="", content=JPEG, **where):
        return await self._settled(self.user.send_photo(caption, content, **where))

    async def send_document(self, name, content=b"%PDF-1.7", caption="", **where):
        return await self._settled(self.user.send_document(name, content, caption, **where))

    async def send_voice(self, content=b"OggS", **where):
        return await self._settled(self.user.send_voice(content, **where))

    async def send_album(self, count=3, caption="", **where):
        """Photos that differ in their last byte: 0, 1, 2 and so on."""
        photos = [File("photo.jpg", JPEG + bytes([n]), "photo") for n in range(count)]
        return await self._settled(self.user.send_album(photos, caption, **where))

    async def edit(self, message, text):
        await self._settled(self.user.edit(message, text))

    async def block(self):
        await self._settled(self.user.block())

    async def tap(self, *labels):
        for label in labels:
            self.press(label)
            await self._settle()

    def press(self, label):
        """Taps the card's button with this label, or the only one that contains it, and does not wait."""
        spelled = dict(zip(self.labels, self.card.labels, strict=True))
        found = [label] if label in spelled else [known for known in spelled if label in known]
        assert len(found) == 1, f"{len(found)} buttons match {label!r} on {self.card!r}"
        self.user.tap(self.card, spelled[found[0]])

    async def share_contact(self, phone="79161234567", **whose):
        self.user.share_contact(phone, **whose)
        await self._settle()

    async def reach_result(self):
        """A flat for 5 000 000 ₽ with an alarm."""
        await self.send("/start")
        await self.tap(*FLAT_TO_RESULT)

    async def reach_contact(self):
        await self.reach_result()
        await self.tap(*RESULT_TO_CONTACT)
