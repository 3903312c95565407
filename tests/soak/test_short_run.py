from tests.soak.network import FAULTS
from tests.soak.run import Run


async def test_nothing_is_lost_amid_kills_and_a_bad_network(tmp_path):
    run = Run(tmp_path, seed=1, clients=10, stops=1, stall_seconds=0.3)
    assert await run.findings() == []
    assert [x for x in (*FAULTS, "SIGKILL", "repeated", "unparsable", "doubled") if not run.counts[x]] == []
