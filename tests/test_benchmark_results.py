import json

from benchmarks.results import Results


def test_a_failed_benchmark_loses_no_other_figure(capsys):
    results = Results()
    with results.stage("first"):
        raise ValueError("no lead")
    with results.stage("second"):
        results.add("csv_vs_dump", 2.0004, [])
    values = json.loads(results.last_line())
    assert (len(values), values["csv_vs_dump"], values["pricing_vs_zen"]) == (6, 2.0, None)
    assert results.failed == ["first"]
    assert "no lead" in capsys.readouterr().err
