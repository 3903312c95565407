"""The API's OpenAPI description: made from the models, with the ids of the catalog in force."""

from collections.abc import Iterable
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from bot.api.models import ErrorAnswer, QuoteAnswer
from dialogs.texts import LANGUAGES
from pricing import vocabulary as v
from pricing.catalog import Catalog
from pricing.glossary import Glossary
from pricing.request import MAX_ITEMS, Request
from pricing.term import MAX_DAYS, MAX_MONTHS
from pricing.words import Question

Schema = dict[str, Any]

QUOTES_PATH = "/api/v1/quotes"
EXAMPLE = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}], "facts": ["alarm"]}

_REFUSALS = {
    "400": "The body could not be read.",
    "408": "The body came too slowly.",
    "413": "The body is too large.",
    "415": "The body is compressed.",
    "422": "The request cannot be priced. `field` and `message` say why.",
    "429": "Too many requests from this address. See `Retry-After`.",
    "503": "Too many requests wait. See `Retry-After`.",
}
# A figure is read exactly, whether it is written as a number or as a string.
_FIGURE = {"type": ["string", "number"]}
_MONEY = "Roubles, from 1 to 10^12, to the kopeck."
_DAY = {"type": "string", "examples": ["2027-02-01"]}


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> Schema:
        return self.generate_inner(schema["schema"])


def describe_api(catalog: Catalog, public_url: str) -> Schema:
    _, generated = models_json_schema(
        [(model, "validation") for model in (Request, QuoteAnswer, ErrorAnswer)],
        ref_template="#/components/schemas/{model}",
        schema_generator=_Generator,
    )
    schemas = generated["$defs"]
    _describe_request(schemas, catalog)
    language = {"type": "string", "enum": list(LANGUAGES), "default": "ru"}
    operation = {
        "operationId": "quote",
        "summary": "Price a request under every tariff",
        "parameters": [{"name": "lang", "in": "query", "description": "Of the texts.", "schema": language}],
        "requestBody": {"required": True, "content": _content("Request", example=EXAMPLE)},
        "responses": {
            "200": {
                "description": "The offers, and the tariffs that declined.",
                "content": _content("QuoteAnswer"),
            },
            **{x: {"description": why, "content": _content("ErrorAnswer")} for x, why in _REFUSALS.items()},
        },
    }
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "Insurance quotes",
            "version": "1",
            "description": "Prices property insurance. It needs no key, and stores nothing.",
        },
        "servers": [{"url": public_url or "/"}],
        "security": [],
        "paths": {QUOTES_PATH: {"post": operation}},
        "components": {"schemas": schemas},
    }


def _content(model: str, **more: object) -> Schema:
    return {"application/json": {"schema": {"$ref": f"#/components/schemas/{model}"}, **more}}


def _describe_request(schemas: Schema, catalog: Catalog) -> None:
    """Add what the request's validators know and its annotations do not."""
    request, item = schemas["Request"], schemas["Item"]
    # The one is for staff, and the bot itself fills in the other.
    del request["properties"]["adjustments"], item["properties"]["kind_of"]
    request["description"] = "One address, and what to insure there."
    # With the answer `loan_balance`, an item may have none.
    item["required"].remove("sum_insured")
    for model, fields in _fields(catalog).items():
        for name, found in schemas[model]["properties"].items():
            description, given = fields[name]
            # A field that the model makes optional is `anyOf` its own schema and null.
            own = found.get("anyOf", [found])[0]
            own = given if "type" in given else own | given
            takes_null = {"type": "null"} in found.get("anyOf", ()) or (
                model == "Request" and name not in request["required"]
            )
            schema = {"anyOf": [own, {"type": "null"}]} if takes_null else own
            schemas[model]["properties"][name] = schema | {"description": description}


def _fields(catalog: Catalog) -> dict[str, dict[str, tuple[str, Schema]]]:
    words = catalog.glossary
    questions = {name: _question(words, x) for name, x in words.questions.items()}
    return {
        "Request": {
            "place": ("What stands at the address. Each kind has its own objects.", _ids(v.PLACES)),
            "walls": ("Of a house.", _ids(v.WALLS)),
            "house_value": (f"What the house is worth, if it is not an item. {_MONEY}", _FIGURE),
            "items": ("What to insure.", {"minItems": 1, "maxItems": MAX_ITEMS}),
            "facts": ("Protection, circumstances and options.", {"items": _ids(words.fact_ids)}),
            "claim_free_years": ("Years insured with no claim.", _whole(0, 1000)),
            "term": ("A year unless given.", {}),
            "deductible": ("None unless given.", {}),
            "tariffs": ("Price only under these.", {"items": _ids(catalog.known)}),
            "on": ("The day of the quote. Today unless given.", _DAY),
            "answers": (
                "Answers to the tariffs' questions. A decline's `asks` names one that is needed.",
                {"properties": questions, "additionalProperties": False},
            ),
        },
        "Item": {
            "object": ("It must belong to the place.", _ids(words.single_objects)),
            "sum_insured": (f"{_MONEY} Required unless `answers` has `loan_balance`.", _FIGURE),
            "value": (f"What the object is worth. {_MONEY}", _FIGURE),
            "first_risk": ("Pay a loss in full up to the sum. It needs `value`.", {}),
            "risks": ("The usual ones unless given.", {"items": _ids(words.risk_ids), "minItems": 1}),
            "estimated": ("The sum is a guess. It changes no price.", {}),
        },
        "Term": {
            "months": ("Whole months.", _whole(1, MAX_MONTHS)),
            "days": ("For a term of up to a month.", _whole(1, MAX_DAYS)),
            "start": ("The first day, with `end`.", _DAY),
            "end": ("The last day, with `start`.", _DAY),
        },
        "Deductible": {
            "kind": ("Unconditional unless given.", _ids(v.DEDUCTIBLE_KINDS)),
            "percent": ("Of the sum insured, from 0 to under 100.", _FIGURE),
        },
    }


def _ids(known: Iterable[str]) -> Schema:
    return {"type": "string", "enum": list(dict.fromkeys(known))}


def _whole(low: int, high: int) -> Schema:
    return {"type": ["integer", "string"], "minimum": low, "maximum": high}


def _question(words: Glossary, question: Question) -> Schema:
    """A choice is read by its label too, so its ids are examples and no closed list."""
    examples = list(words.options.get(question.id, ())) or {"yes_no": ["yes", "no"]}.get(question.kind)
    return {
        "description": f"{question.label.get('en')} ({question.kind})",
        "type": ["string", "number", "boolean", "null"],
        **({"examples": examples} if examples else {}),
    }
