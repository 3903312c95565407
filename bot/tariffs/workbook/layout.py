"""The tables of a tariff's sheet. Saved workbooks rely on the headings: never change one."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from pydantic import BaseModel

from bot.tariffs.workbook.words import WordList, own_words
from pricing import tariff as model

GUIDE_SHEET = "Как править"
STAMP_SHEET = "Выгрузка"
# A row that starts with this mark explains the table under it.
CAPTION_MARK = "▸"
NO_RATE = "—"
# Keeps a version such as 12345e6789 from becoming a number.
VERSION_MARK = "v"

Kind = Literal["text", "id", "word", "words", "switch", "condition", "factor", "bound", "count", "rate"]


class Column(NamedTuple):
    """A table's column: the model's field, the heading, and how to read its cells."""

    field: str
    heading: str
    kind: Kind = "text"
    word_list: str = ""
    # Without any other column, its rows would quietly change their meaning.
    optional: bool = False


COMMENT = Column("comment", "Комментарий", optional=True)
ID = Column("id", "Код", "id")
_WHEN = Column("when", "Условие", "condition")
_EN = Column("en", "По-английски")
_SOURCE = Column("source", "Пункт приложения")
_LOW = Column("low", "От", "factor")
_HIGH = Column("high", "До", "factor")


@dataclass(frozen=True, eq=False)
class Table:
    """A kind of table: its columns, and the model that each of its rows becomes."""

    # The list of the tariff, or of the parent's row, that it fills.
    field: str
    model: type[BaseModel]
    columns: tuple[Column, ...]
    parent: "Table | None" = None

    @cached_property
    def headings(self) -> WordList:
        return WordList({column.heading: column.heading for column in (*self.columns, COMMENT)})

    @property
    def name(self) -> str:
        return self.columns[0].heading


class ExportedVersion(BaseModel):
    """A row of the hidden sheet, which records each tariff's version at the time of export."""

    id: str
    version: str


HEAD = Table(
    "",
    model.Tariff,
    (
        Column("ru", "Тариф"),
        ID,
        Column("places", "Места страхования", "words", "place"),
        Column("enabled", "Включён", "switch", "switch"),
        _EN,
    ),
)
GRIDS = Table("grids", model.Grid, (Column("source", "Таблица ставок"), ID, _WHEN))
ROWS = Table(
    "rows",
    model.Row,
    (Column("source", "Строка таблицы"), Column("objects", "Объекты", "words", "object"), _WHEN),
    GRIDS,
)
FACTORS = Table(
    "factors",
    model.Factor,
    (
        Column("ru", "Коэффициент"),
        ID,
        _WHEN,
        Column("kind", "Вид", "word", "kind"),
        Column("value", "Значение", "factor"),
        _LOW,
        _HIGH,
        Column("scale", "Код шкалы", "id"),
        Column("grants", "Даёт", "words", "grant"),
        Column("instead_of", "Вместо кода", "id"),
        _EN,
        _SOURCE,
    ),
)
SCALES = Table(
    "scales",
    model.Scale,
    (
        Column("quantity", "Шкала по величине", "word", "quantity"),
        ID,
        Column("between", "Между точками", "word", "between"),
    ),
)
STEPS = Table(
    "steps",
    model.ScaleRow,
    (
        Column("at", "Точка", "bound", optional=True),
        Column("over", "Свыше", "bound", optional=True),
        Column("up_to", "До (включительно)", "bound", optional=True),
        Column("value", "Значение", "factor"),
        Column("low", "Значение от", "factor", optional=True),
    ),
    SCALES,
)
COVERS = Table(
    "covers",
    model.Cover,
    (
        Column("ru", "Покрытие"),
        ID,
        Column("risks", "Риски", "words", "risk"),
        Column("package", "Это пакет", "switch", "switch"),
        _EN,
    ),
)
SECTIONS = Table("sections", model.AnnexSection, (Column("source", "Раздел"), ID, _WHEN))
REFUSALS = Table(
    "refusals",
    model.DeclineRule,
    (Column("reason", "Отказ", "word", "reason"), Column("asks", "Что спросить", "word", "asks"), _WHEN),
)
NOTES = Table("notes", model.Note, (Column("ru", "Примечание"), ID, _WHEN, _EN))
AMENDMENTS = Table(
    "amendments",
    model.Amendment,
    (
        Column("kind", "Изменение договора", "word", "amendment"),
        Column("days_in_year", "Дней в году", "count"),
        _SOURCE,
        _LOW,
        _HIGH,
    ),
)
STAMPS = Table(
    "", ExportedVersion, (Column("id", "Выгруженный тариф", "id"), Column("version", "Версия", "id"))
)

# In the order of a sheet.
LISTS = (GRIDS, FACTORS, SCALES, COVERS, SECTIONS, REFUSALS, NOTES, AMENDMENTS)
CHILDREN = {GRIDS: ROWS, SCALES: STEPS}
TABLES = (HEAD, *LISTS, ROWS, STEPS, STAMPS)
# The subjects of conditions that name a row of the tariff itself. The first column holds its name.
NAMED = {"section": SECTIONS, "grid": GRIDS, "cover": COVERS, "factor": FACTORS}


def cover_headings(covers: list[tuple[str, str]]) -> WordList:
    """Return the headings of a grid's columns of rates, from (id, name) rows of covers."""
    return own_words(covers, (heading for table in TABLES for heading in table.headings.words))
