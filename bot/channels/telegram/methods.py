"""aiogram's methods, with results that are checked only as far as the bot reads them.

aiogram's models require fields that older servers do not send. A strict result would lose a whole batch of
updates to one of them, or make a message that was sent look as if it had failed.
"""

from typing import Any, Generic, TypeVar

from aiogram import methods
from aiogram.types import MessageId
from pydantic import BaseModel

Model = TypeVar("Model", bound=BaseModel)


class Template(Generic[Model]):
    """Makes copies of an aiogram object with some fields changed, for the objects that every tap needs.

    A copy is not validated, and takes a fraction of the time of a new object.
    """

    def __init__(self, model: Model) -> None:
        self._model = model

    def __call__(self, **fields: object) -> Model:
        return self._model.model_copy(update=fields)


class GetRawUpdates(methods.TelegramMethod[list[dict[str, Any]]]):
    __returning__ = list[dict[str, Any]]
    __api_method__ = methods.GetUpdates.__api_method__

    offset: int | None = None
    timeout: int
    allowed_updates: list[str]


class SendMessage(methods.SendMessage):
    __returning__ = MessageId  # type: ignore[assignment]


class EditMessageText(methods.EditMessageText):
    __returning__ = Any  # type: ignore[assignment]


class EditMessageMedia(methods.EditMessageMedia):
    __returning__ = Any  # type: ignore[assignment]


class EditMessageReplyMarkup(methods.EditMessageReplyMarkup):
    __returning__ = Any  # type: ignore[assignment]


class SendDocument(methods.SendDocument):
    __returning__ = MessageId  # type: ignore[assignment]


class SendPhoto(methods.SendPhoto):
    __returning__ = MessageId  # type: ignore[assignment]


class SendVoice(methods.SendVoice):
    __returning__ = MessageId  # type: ignore[assignment]


class SendVideo(methods.SendVideo):
    __returning__ = MessageId  # type: ignore[assignment]


class SendVideoNote(methods.SendVideoNote):
    __returning__ = MessageId  # type: ignore[assignment]


class SendAudio(methods.SendAudio):
    __returning__ = MessageId  # type: ignore[assignment]


class SendMediaGroup(methods.SendMediaGroup):
    __returning__ = list[MessageId]


class EditMessageCaption(methods.EditMessageCaption):
    __returning__ = Any  # type: ignore[assignment]
