"""What any work inside a transaction has at hand. Nothing leaves before the commit."""

from bot.app.settings import Settings
from bot.channels.telegram.render import message_body
from bot.storage import Store
from bot.storage.outbox import Kind
from dialogs.context import Context, Role
from dialogs.screen import Screen
from dialogs.texts import Texts, language_for, texts


def role_of(store: Store, settings: Settings, user_id: int | None) -> Role:
    if user_id in settings.admins:
        return Role.ADMIN
    member = store.staff.get(user_id)
    return Role.AGENT if member and member.is_agent else Role.CLIENT


class Post:
    def __init__(self, store: Store, settings: Settings, context: Context) -> None:
        self.store = store
        self.settings = settings
        self.context = context
        self.t = texts(context.language)
        self.now = context.now.timestamp()

    def role_of(self, user_id: int | None) -> Role:
        return role_of(self.store, self.settings, user_id)

    def texts_for(self, chat_id: int) -> Texts:
        return texts(language_for(self.store.chats.language(chat_id)))

    def send_to(self, chat_id: int, screen: Screen, lead_id: int | None = None) -> None:
        """`lead_id` marks a message that holds that lead's personal data, so that erasure finds it."""
        body = message_body(chat_id, screen)
        self.store.outbox.add(chat_id, Kind.MESSAGE, "sendMessage", body, self.now, lead_id=lead_id)
