import ast
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import pricing
from pricing import RequestError, parse_request, price
from pricing.build import build, read_source, read_sources
from pricing.catalog import Catalog
from pricing.choices import in_play, offered_objects, offered_risks
from pricing.tables import packaged_path, read_all

GARDEN = Path(__file__).with_name("garden.toml").read_text(encoding="utf-8")


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return list(connection.iterdump())


def test_the_committed_database_is_what_the_sources_build(tmp_path):
    build(tmp_path / "fresh.sqlite", read_sources())
    assert dump(tmp_path / "fresh.sqlite") == dump(packaged_path()), "run `make tariffs`"


def test_the_database_reads_back_as_its_sources():
    assert read_all(packaged_path()) == read_sources()


def test_no_code_names_a_tariff():
    # `liability` is also an object's id, so it is left out.
    names = {"household", "comprehensive", "enterprise", "extended"}
    root = Path(pricing.__file__).parents[1]
    for path in [
        path for package in ("pricing", "dialogs", "bot") for path in (root / package).rglob("*.py")
    ]:
        strings = {n.value for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.Constant)}
        assert not names & strings, path


def test_a_sixth_tariff_needs_no_code(tmp_path):
    build(tmp_path / "six.sqlite", [*read_sources(), read_source(GARDEN)])
    request = {
        "place": "house",
        "walls": "stone",
        "items": [
            {"object": "house", "sum_insured": "2000000", "risks": ["fire", "glass", "natural", "theft"]}
        ],
        "facts": ["guard"],
        "deductible": {"kind": "of_loss", "percent": "15"},
    }
    quote = price(parse_request(request), Catalog(read_all(tmp_path / "six.sqlite")))
    offer = next(offer for offer in quote.offers if offer.tariff == "garden")
    # 2 000 000 × (0.3 + 0.07) % × 0.8 × 0.5 × (1.5 … 2)
    assert (str(offer.total_min), str(offer.total)) == ("4440.00", "5920.00")
    assert [line.cover for line in offer.lines] == ["hot", "loud"]
    assert [gap.what for gap in offer.gaps] == ["theft"]
    assert {note.id for note in offer.notes} == {"dog", "between_points"}


def test_the_choices_follow_the_tariffs():
    catalog = Catalog([read_source(GARDEN)])
    request = parse_request({"place": "house", "items": [{"object": "house", "sum_insured": "2000000"}]})
    assert offered_objects(catalog, "house") == ("house",)
    assert offered_risks(catalog, "house", "house") == {"fire", "explosion", "glass", "natural"}
    assert {"guard", "vacant", "deductible_of_loss"} <= in_play(catalog, request)
    assert not {"alarm", "deductible_unconditional"} & in_play(catalog, request)


@pytest.mark.parametrize(
    ("old", "new", "field", "reason"),
    [
        ("fact = guard;", "fact = dog;", "factors.0.when", "unknown-id"),
        ("fact = guard;", "fact guard;", "factors.0.when", "not-a-clause"),
        ("fact = guard;", "| fact = guard;", "factors.0.when", "not-a-clause"),
        ("fact = guard;", "factor = storm;", "factors.0.when", "not-known-here"),
        ("section = rest", "section = best", "grids.0.rows.0.when", "unknown-id"),
        ("section = rest", "property_sum > 0", "grids.0.rows.0.when", "not-known-here"),
        ("hot = 0.3", "hot = -0.3", "grids.0.rows.0.rates.hot", "not-positive"),
        ("hot = 0.3", "cold = 0.3", "grids.0.rows.0.rates.cold", "unknown-id"),
        ('objects = ["house"]', 'objects = ["liability"]', "grids.0.rows.0.rates.hot", "cover-misfit"),
        ('{ id = "glass"', '{ id = "hot"', "covers.2.id", "duplicate"),
        ("low = 1.5", "low = 2.5", "factors.2.low", "reversed-range"),
        ("value = 0.8", "low = 0.8", "factors.0.value", "missing"),
        ("at = 20", "at = 10", "scales.0.steps.1.at", "duplicate"),
        ("at = 20", "over = 20", "scales.0.steps.1.at", "point-or-band"),
        (
            "at = 10, value = 0.9 }, { at",
            "over = 0, up_to = 9, value = 1 }, { over",
            "scales.0.steps.1.over",
            "scale-gap",
        ),
        (
            "at = 10, value = 0.9 }, { at",
            "over = 0, value = 1 }, { over",
            "scales.0.steps.1.over",
            "scale-overlap",
        ),
    ],
)
def test_a_faulty_tariff_is_refused_with_its_field(old, new, field, reason):
    assert old in GARDEN
    with pytest.raises(RequestError) as caught:
        Catalog([read_source(GARDEN.replace(old, new))])
    assert (caught.value.field, caught.value.reason) == (field, reason)
