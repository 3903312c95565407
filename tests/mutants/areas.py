"""Which files are mutated, and which tests must notice."""

from typing import NamedTuple


class Area(NamedTuple):
    """Both are separated by spaces. `tests` are pytest's arguments: folders, files or single tests."""

    sources: str
    tests: str


AREAS = {
    "rights": Area(
        "bot/agency/rights.py bot/desk/routes.py bot/desk/handlers/table.py bot/desk/pages/table.py"
        " bot/desk/menu.py bot/storage/lead_lists.py",
        "tests/bot/agency/test_rights.py tests/bot/desk/test_tables.py tests/bot/desk/test_routes.py"
        " tests/bot/storage/test_lead_lists.py",
    ),
    "leads": Area(
        "bot/agency/lifecycle.py bot/agency/submissions.py bot/desk/workflow/changes.py",
        "tests/bot/agency/test_lifecycle.py tests/bot/agency/test_submissions.py"
        " tests/bot/desk/workflow/test_changes.py",
    ),
    "erasure": Area(
        "bot/agency/erasure.py bot/storage/erasure.py bot/storage/tombstones.py bot/desk/workflow/erasing.py",
        "tests/bot/agency/test_erasure.py tests/bot/storage/test_erasure.py"
        " tests/bot/storage/test_tombstones.py tests/bot/desk/workflow/test_erasing.py",
    ),
    "money": Area(
        "pricing/money.py pricing/term.py pricing/rules.py pricing/covers.py pricing/engine.py"
        " pricing/adjustments.py pricing/breakdown.py pricing/pairs.py pricing/totals.py"
        " pricing/amendments.py pricing/calculation.py",
        "tests/pricing/test_worked.py tests/pricing/test_term.py tests/pricing/test_stages.py"
        " tests/pricing/test_products.py tests/pricing/test_stage_rules.py -knot(any_request)"
        " tests/pricing/test_engine.py tests/pricing/test_amendments.py tests/pricing/test_pairs.py"
        " tests/pricing/test_staged_amendments.py tests/pricing/test_staged_pairs.py"
        " tests/pricing/test_request.py tests/pricing/test_tariff_data.py"
        " tests/pricing/test_properties.py::test_lines_and_their_steps_add_up"
        " tests/dialogs/test_shortcuts.py::test_an_outline_is_the_estimates_offer_without_its_lines[True]"
        " --deselect=tests/pricing/test_engine.py::test_agrees_with_the_second_implementation[1]"
        " --deselect=tests/pricing/test_engine.py::test_agrees_with_the_second_implementation[2]"
        " --deselect=tests/pricing/test_engine.py::test_agrees_with_the_second_implementation[3]"
        " --deselect=tests/pricing/test_tariff_data.py::test_no_code_names_a_tariff",
    ),
    "sales": Area(
        "bot/agency/commission.py bot/agency/outcomes.py bot/agency/figures.py bot/agency/periods.py"
        " bot/storage/outcomes.py",
        "tests/bot/agency/test_commission.py tests/bot/agency/test_figures.py"
        " tests/bot/documents/export/test_outcomes.py",
    ),
    "stages": Area(
        "pricing/formulas/compiling.py pricing/bounds.py pricing/sums.py pricing/shared_sums.py"
        " pricing/boxes.py pricing/finish.py pricing/stages.py pricing/term_rows.py",
        "tests/pricing/test_stages.py tests/pricing/test_products.py tests/pricing/test_floors.py"
        " tests/pricing/test_stage_rules.py -knot(any_request)",
    ),
}
