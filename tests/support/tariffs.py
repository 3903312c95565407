"""Catalogs that differ from the packaged one."""

from functools import cache
from pathlib import Path

from pricing.build import SOURCES, read_source, read_sources
from pricing.catalog import Catalog

GARDEN = Path(__file__).parents[1] / "pricing" / "garden.toml"


@cache
def dearer_flats():
    """The package for a whole flat costs 0.4% instead of 0.31%."""
    text = (SOURCES / "household.toml").read_text(encoding="utf-8")
    assert text.count("full = 0.31") == 1
    changed = read_source(text.replace("full = 0.31", "full = 0.4"))
    return Catalog([changed, *(tariff for tariff in read_sources() if tariff.id != changed.id)])


@cache
def garden_alone():
    return Catalog([read_source(GARDEN.read_text(encoding="utf-8"))])


def small_tariff(tariff_id="small", title="Малый", rows=""):
    """0.1% of a flat's sum, with any more rows in TOML."""
    return read_source(f"""
id = "{tariff_id}"
ru = "{title}"
places = ["flat"]
covers = [{{ id = "main", ru = "Основные", risks = ["main"] }}]
{rows}

[[grids]]
id = "rates"
source = "Ставки"
rows = [{{ source = "Квартира", objects = ["flat"], rates = {{ main = 0.1 }} }}]
""")
