"""A product that asks a question of each kind, and has more own words, and longer, than a screen holds."""

from functools import cache

from pricing.build import read_source
from pricing.catalog import Catalog

LONG_ID = "roof_" + "x" * 19
LONG_LABEL = "Из чего сделана кровля и когда её в последний раз осматривали"


def _rows(count, row):
    return ", ".join(row.replace("#", str(number)) for number in range(count))


SOURCE = f"""
id = "questionnaire"
ru = "Анкета"
en = "Questionnaire"
places = ["flat", "house"]
objects = [{_rows(12, '{ id = "barn#", ru = "Амбар №#", en = "Barn #", kind_of = "outbuilding" }')}]
risks = [{{ id = "pets", ru = "Вред от питомцев", hint_ru = "покусы и царапины", of_liability = true }}]
facts = [
  {_rows(17, '{ id = "trait#", ru = "Особенность №#", en = "Trait #" }')},
  {{ id = "dog", ru = "Собака во дворе", en = "A dog", hint_ru = "сторожевая", group = "protection" }},
]
questions = [
  {{ id = "gas", kind = "yes_no", ru = "Газ", ask_ru = "Есть ли в доме газ?" }},
  {{ id = "{LONG_ID}", kind = "choice", ru = "Кровля" }},
  {{ id = "floors", kind = "number", ru = "Этажей", unit_ru = "эт.", low = 1, high = 5, is_whole = true }},
  {{ id = "rent", kind = "money", ru = "Аренда в месяц", low = 10000, high = 300000 }},
  {{ id = "wired", kind = "year", ru = "Год проводки", is_past = true }},
  {{ id = "bought", kind = "date", ru = "Дата покупки", is_past = true }},
]
options = [
  {{ question = "{LONG_ID}", id = "{LONG_ID[:-1]}a", ru = "Металл" }},
  {{ question = "{LONG_ID}", id = "{LONG_ID[:-1]}b", ru = "{LONG_LABEL}" }},
]
refusals = [
  {{ reason = "term_not_offered", when = "whole_year = no | months > 12" }},
]
covers = [
  {{ id = "main", ru = "Основные", risks = ["main"] }},
  {{ id = "harm", ru = "Вред", risks = ["bodily_injury", "property_damage", "pets"] }},
]
factors = [
  {{ id = "with_gas", ru = "Газ", value = 2, when = "gas = yes" }},
  {{ id = "by_roof", ru = "Кровля", value = 3, when = "{LONG_ID} = {LONG_ID[:-1]}b" }},
  {{ id = "tall", ru = "Этажи", value = 1.5, when = "floors > 2" }},
  {{ id = "dear", ru = "Аренда", value = 1.1, when = "rent > 50000" }},
  {{ id = "old", ru = "Проводка", value = 1.2, when = "wired < 2000" }},
  {{ id = "fresh", ru = "Покупка", value = 0.5, when = "bought >= 2024-02-29" }},
  {{ id = "guarded", ru = "Собака", value = 0.9, when = "fact = dog" }},
  {_rows(17, '{ id = "by_trait#", ru = "Особенность", value = 2, when = "fact = trait#" }')},
]

[[grids]]
id = "rates"
source = "Ставки"
rows = [
  {{ source = "Всё", objects = ["flat", "house", "outbuilding"], rates = {{ main = 0.1 }} }},
  {{ source = "Вред", objects = ["liability"], rates = {{ harm = 0.1 }} }},
]
"""

HOLIDAY = """
id = "holiday"
ru = "На отпуск"
places = ["flat"]
only_with = ["away"]
facts = [{ id = "away", ru = "Уезжаю в отпуск", en = "Going away" }]
covers = [{ id = "main", ru = "Основные", risks = ["main"] }]

[[grids]]
id = "rates"
source = "Ставки"
rows = [{ source = "Вещи", objects = ["contents"], rates = { main = 0.3 } }]
"""


@cache
def with_questionnaire():
    """The product above, and one that is made for a purpose that is a fact."""
    return Catalog([read_source(SOURCE), read_source(HOLIDAY)])
