"""The tables of a tariff's sheet. Saved workbooks rely on the headings: one that changes stays in `also`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from pydantic import BaseModel

from bot.tariffs.history import ADVICE
from bot.tariffs.workbook.words import WordList, fold
from pricing import advice, words
from pricing import tariff as model

GUIDE_SHEET = "Как править"
GUIDE_TITLE = "Как править тарифы"
ADVICE_SHEET = "Наборы и оценки"
STAMP_SHEET = "Выгрузка"
# A row that starts with this mark explains the table under it.
CAPTION_MARK = "▸"
NO_RATE = "—"
# In place of a control example's premium.
REFUSED = "отказ"
# Keeps a version such as 12345e6789 from becoming a number.
VERSION_MARK = "v"

Kind = Literal[
    "text",
    # A text in which `{a name}` stands for its figure.
    "message",
    "texts",
    "id",
    "word",
    "words",
    "switch",
    "condition",
    "day",
    # Numbers. A scale's bound is in the unit of the scale's quantity.
    "factor",
    "bound",
    "count",
    "number",
    "percent",
    "money",
    "moneys",
    "premium",
    # Numbers or formulas. A step's unit depends on its kind.
    "rate",
    "multiplier",
    "amount",
    "step",
    "formula",
]
# A `required` column must be on the sheet, or its rows would quietly change their meaning. A `shown` one
# may be left out, but is always exported. An `optional` one is exported only when it is in use.
Need = Literal["required", "shown", "optional"]


class Column(NamedTuple):
    """A table's column: the model's field, the heading, and how to read its cells."""

    field: str
    heading: str
    kind: Kind = "text"
    word_list: str = ""
    need: Need = "optional"
    also: tuple[str, ...] = ()


COMMENT = Column("comment", "Комментарий")
ID = Column("id", "Код", "id")
# Not a field: it stands for the check `shorthand.ONE_YEAR`.
ONE_YEAR = Column("one_year", "Только на год", "switch", "switch")
# Not a field: the rate for each object's usual risks.
PLAIN_RATE = Column("", "Ставка, %", "rate", also=("Ставка", "Ставка %", "Тариф, %"))
# Requests and links name a tariff and its words by their codes, which must outlive a change of name.
_KEPT_ID = ID._replace(need="shown")
_WHEN = Column("when", "Условие", "condition")
_SHOWN_WHEN = _WHEN._replace(need="shown")
_NEEDED_WHEN = _WHEN._replace(need="required")
_EN = Column("en", "По-английски")
_EN_MESSAGE = _EN._replace(kind="message")
_SOURCE = Column("source", "Пункт приложения")
_LOW = Column("low", "От", "factor")
_HIGH = Column("high", "До", "factor")
_OBJECTS = Column("objects", "Объекты", "words", "object", "required", ("Объект",))
_RISKS = Column("risks", "Риски", "words", "risk")


def _name(heading: str, kind: Kind = "text") -> Column:
    return Column("ru", heading, kind, need="required")


def _switch(field: str, heading: str, need: Need = "optional") -> Column:
    return Column(field, heading, "switch", "switch", need)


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
        """Translates between fields and their headings."""
        columns = (*self.columns, COMMENT)
        return WordList(
            {x.field: x.heading for x in columns}, {fold(old): x.field for x in columns for old in x.also}
        )

    @cached_property
    def by_field(self) -> dict[str, Column]:
        return {column.field: column for column in (*self.columns, COMMENT)}

    @cached_property
    def required(self) -> tuple[Column, ...]:
        return tuple(column for column in self.columns if column.need == "required")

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
        _name("Тариф"),
        _KEPT_ID,
        Column("places", "Места страхования", "words", "place", "required"),
        _switch("enabled", "Включён", "shown"),
        ONE_YEAR,
        Column("only_with", "Только для заявок с", "words", "purpose"),
        _EN,
    ),
)
GRIDS = Table("grids", model.Grid, (Column("source", "Таблица ставок", need="required"), ID, _SHOWN_WHEN))
# Its other columns are covers.
ROWS = Table("rows", model.Row, (Column("source", "Строка таблицы"), _OBJECTS, _SHOWN_WHEN), GRIDS)
# Its other columns are objects, each with the box's sum for it.
BOXES = Table(
    "boxes",
    model.Box,
    (
        _name("Коробка"),
        ID,
        _WHEN,
        Column("price", "Цена", "amount", "", "required", ("Цена, ₽",)),
        _RISKS,
        _EN,
    ),
)
FACTORS = Table(
    "factors",
    model.Factor,
    (
        _name("Коэффициент"),
        ID,
        _NEEDED_WHEN,
        Column("kind", "Вид", "word", "kind"),
        Column("value", "Значение", "multiplier", need="shown"),
        _LOW,
        _HIGH,
        Column("scale", "Шкала", "word", "scale", also=("Код шкалы",)),
        Column("grants", "Даёт", "words", "grant"),
        Column("instead_of", "Вместо", "word", "factor", also=("Вместо кода",)),
        _EN,
        _SOURCE,
    ),
)
SCALES = Table(
    "scales",
    model.Scale,
    (
        Column("quantity", "Шкала по величине", "word", "quantity", "required"),
        ID,
        Column("between", "Между точками", "word", "between", "shown"),
    ),
)
STEPS = Table(
    "steps",
    model.ScaleRow,
    (
        Column("at", "Точка", "bound"),
        Column("over", "Свыше", "bound"),
        Column("up_to", "До (включительно)", "bound"),
        Column("value", "Значение", "factor", need="required"),
        Column("low", "Значение от", "factor"),
    ),
    SCALES,
)
COVERS = Table(
    "covers",
    model.Cover,
    (
        _name("Покрытие"),
        ID,
        _RISKS._replace(need="required"),
        _switch("package", "Это пакет"),
        _switch("required", "Обязательное"),
        Column("base", "Ставка берётся от", "amount"),
        _switch("once", "Раз на полис"),
        _EN,
    ),
)
_BOUNDS = (
    Column("low", "Не меньше", "amount", need="shown"),
    Column("high", "Не больше", "amount", need="shown"),
    _WHEN,
    _switch("raises_to_low", "Поднимать до минимума"),
    Column("multiple", "Кратно", "money"),
    Column("steps", "Только суммы", "moneys"),
)
_REFUSAL = (
    Column("refusal_ru", "Текст отказа", "message"),
    Column("refusal_en", "Отказ по-английски", "message"),
)
SUMS = Table(
    "sums",
    model.SumRule,
    (
        _OBJECTS._replace(heading="Страховая сумма для", also=()),
        *_BOUNDS,
        Column("formula", "Сумма равна", "amount"),
        _switch("together", "На все вместе"),
        *_REFUSAL,
    ),
)
SHARED_SUMS = Table("shared_sums", model.SharedSum, (_name("Общая сумма"), ID, *_BOUNDS, *_REFUSAL, _EN))
SHARES = Table(
    "shares",
    model.Share,
    (
        _name("Часть общей суммы"),
        _OBJECTS,
        _WHEN,
        Column("percent", "Доля, %", "percent", "", "shown", ("Доля",)),
        Column("shared", "Какой суммы", "word", "shared"),
        _EN,
    ),
)
FINISH = Table(
    "finish",
    model.FinishStep,
    (
        Column("kind", "Итог расчёта", "word", "step", "required"),
        Column("value", "Размер", "step", need="shown"),
        _WHEN,
        Column("factor", "Какой коэффициент", "word", "factor"),
        Column("mode", "Как округлять", "word", "rounding"),
        Column("ru", "Название в расчёте"),
        _EN,
    ),
)
SECTIONS = Table(
    "sections", model.AnnexSection, (Column("source", "Раздел", need="required"), ID, _NEEDED_WHEN)
)
REFUSALS = Table(
    "refusals",
    model.DeclineRule,
    (
        Column("reason", "Проверка", "word", "reason", "required", ("Отказ",)),
        Column("asks", "Что спросить", "word", "asks"),
        _NEEDED_WHEN,
        Column("ru", "Причина для клиента", "message", also=("Причина",)),
        _EN_MESSAGE,
    ),
)
STARTS = Table(
    "starts",
    model.StartRule,
    (Column("formula", "Начало не раньше", "formula", need="required"), _SHOWN_WHEN),
)
NOTES = Table(
    "notes",
    model.Note,
    (_name("Примечание", "message"), ID, _SHOWN_WHEN, _switch("is_term", "Условие договора"), _EN_MESSAGE),
)
AMENDMENTS = Table(
    "amendments",
    model.Amendment,
    (
        Column("kind", "Изменение договора", "word", "amendment", "required"),
        Column("days_in_year", "Дней в году", "count"),
        _SOURCE,
        _LOW,
        _HIGH,
    ),
)
VALUES = Table(
    "values",
    model.Value,
    (
        _name("Величина"),
        ID,
        _WHEN,
        Column("formula", "Формула", "formula", need="required"),
        Column("unit", "Единица", "word", "unit"),
        _EN,
    ),
)


def _word_table(field: str, row: type[BaseModel], heading: str, *columns: Column) -> Table:
    about = (Column("hint_ru", "Подсказка"), Column("typed", "Как ещё пишут", "texts"))
    english = (_EN, Column("hint_en", "Подсказка по-английски"))
    return Table(field, row, (_name(heading), _KEPT_ID, *columns, *about, *english))


OBJECTS = _word_table(
    "objects", words.OwnObject, "Свой объект", Column("kind_of", "Относится к", "word", "kind_of", "required")
)
RISKS = _word_table("risks", words.OwnRisk, "Свой риск", _switch("of_liability", "Риск ответственности"))
FACTS = _word_table("facts", words.OwnFact, "Свой признак", Column("group", "Группа", "word", "group"))
QUESTIONS = _word_table(
    "questions",
    words.Question,
    "Свой вопрос",
    Column("kind", "Ответ", "word", "answer", "required"),
    Column("ask_ru", "Как спросить"),
    Column("unit_ru", "Единица"),
    Column("low", "От", "number"),
    Column("high", "До", "number"),
    _switch("is_whole", "Только целое"),
    _switch("is_past", "Не в будущем"),
    Column("ask_en", "Вопрос по-английски"),
    Column("unit_en", "Единица по-английски"),
)
OPTIONS = _word_table(
    "options", words.Option, "Вариант ответа", Column("question", "На вопрос", "word", "question", "required")
)
EXAMPLES = Table(
    "examples",
    model.Example,
    (
        Column("phrase", "Контрольный пример", need="required"),
        Column("premium", "Премия", "premium", "", "required", ("Премия, ₽",)),
        Column("on", "Дата расчёта", "day"),
    ),
)
STAMPS = Table(
    "",
    ExportedVersion,
    (
        Column("id", "Выгруженный тариф", "id", need="required"),
        Column("version", "Версия", "id", need="required"),
    ),
)
# In place of a tariff's code among the stamps: the operator's own advice, and the packaged one.
OWN_ADVICE, PACKAGED_ADVICE = ADVICE, "*packaged_advice"

_PLACES = HEAD.by_field["places"]
NEED_SETS = Table(
    "sets",
    advice.NeedSet,
    (
        _name("Набор"),
        _PLACES,
        _OBJECTS,
        _switch("is_recommended", "Советуем"),
        Column("hint_ru", "Подсказка"),
        _EN,
        Column("hint_en", "Подсказка по-английски"),
    ),
)
AREAS = Table(
    "areas",
    advice.TypicalArea,
    (
        Column("rooms", "Число комнат", "word", "rooms", "required"),
        Column("area", "Площадь, м²", "number", "", "required", ("Площадь",)),
    ),
)
SUM_FIGURES = Table(
    "figures",
    advice.SumFigure,
    (
        Column("object", "Оценка для", "word", "object", "required"),
        _PLACES,
        Column("region", "Регион", "word", "region"),
        Column("finish_level", "Уровень ремонта", "word", "finish_level"),
        Column("walls", "Стены", "word", "walls"),
        _switch("finish_apart", "Отделка отдельно"),
        Column("per_m2", "За м², ₽", "money", also=("За м²",)),
        Column("amount", "Сумма, ₽", "money", also=("Сумма",)),
        Column("source", "Откуда цифра"),
    ),
)
# They stand on a sheet of their own, and belong to no tariff.
ADVICE_TABLES = (NEED_SETS, AREAS, SUM_FIGURES)

WORD_TABLES = (OBJECTS, RISKS, FACTS, QUESTIONS, OPTIONS)
# In the order of a sheet.
LISTS = (
    *(GRIDS, BOXES, FACTORS, SCALES, COVERS, SUMS, SHARED_SUMS, SHARES, FINISH),
    *(SECTIONS, REFUSALS, STARTS, NOTES, AMENDMENTS, VALUES, *WORD_TABLES, EXAMPLES),
)
CHILDREN = {GRIDS: ROWS, SCALES: STEPS}
TABLES = (HEAD, *LISTS, ROWS, STEPS, STAMPS)
TABLE_OF = {table.model: table for table in (*TABLES, *ADVICE_TABLES)}
# The tables whose rows have a code. The first column holds the name.
NAMED = tuple(table for table in LISTS if "id" in table.by_field)


def tables_under(table: Table) -> tuple[Table, ...]:
    """Return the tables that fill the lists of this one's rows."""
    return LISTS if table is HEAD else (CHILDREN[table],) if table in CHILDREN else ()
