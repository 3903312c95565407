"""Checks and indexes each edition of a tariff once in a process, however many catalogs hold it."""

from unittest.mock import patch

from pricing.index import TariffIndex


def shared_indexes():
    made = {}

    def index(tariff):
        # A tariff edited by `model_copy` keeps the version of its original.
        if tariff.version not in made or made[tariff.version].tariff != tariff:
            made[tariff.version] = TariffIndex(tariff)
        return made[tariff.version]

    return patch("pricing.catalog.TariffIndex", index)
