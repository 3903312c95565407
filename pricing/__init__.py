"""Prices a request under every tariff. The names in `__all__` are the whole public interface.

>>> request = parse_request({"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}]})
>>> price(request, load_catalog()).offers[0].total
Decimal('13950.00')
"""

from pricing.engine import price
from pricing.errors import RequestError
from pricing.request import parse_request
from pricing.tables import load_catalog

__all__ = ["RequestError", "load_catalog", "parse_request", "price"]
