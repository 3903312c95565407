"""Which files are mutated, and which tests must notice."""

from typing import NamedTuple


class Area(NamedTuple):
    """Both are separated by spaces. `tests` are pytest's arguments: folders, files or single tests."""

    sources: str
    tests: str


AREAS = {
    "money": Area(
        "pricing/money.py pricing/term.py pricing/rules.py pricing/covers.py pricing/engine.py"
        " pricing/adjustments.py pricing/breakdown.py pricing/pairs.py pricing/totals.py"
        " pricing/amendments.py",
        "tests/pricing/test_worked.py tests/pricing/test_term.py"
        " tests/pricing/test_engine.py tests/pricing/test_amendments.py tests/pricing/test_pairs.py"
        " tests/pricing/test_request.py tests/pricing/test_tariff_data.py"
        " tests/pricing/test_properties.py::test_lines_and_their_steps_add_up"
        " tests/dialogs/test_shortcuts.py::test_an_outline_is_the_estimates_offer_without_its_lines[True]"
        " --deselect=tests/pricing/test_engine.py::test_agrees_with_the_second_implementation[1]"
        " --deselect=tests/pricing/test_engine.py::test_agrees_with_the_second_implementation[2]"
        " --deselect=tests/pricing/test_engine.py::test_agrees_with_the_second_implementation[3]"
        " --deselect=tests/pricing/test_tariff_data.py::test_no_code_names_a_tariff",
    ),
}
