"""schemathesis holds the API to its own description, over HTTP on loopback."""

import asyncio
import os

from hypothesis import HealthCheck, Phase, given, seed, settings

from tests.support.products import with_examples

EXAMPLES = int(os.environ.get("API_EXAMPLES", "10"))


def check(base):
    # Imported here, as it takes most of a second.
    import schemathesis
    from schemathesis import GenerationMode

    # A schema cannot say that an object must belong to its place, or a sum be within its value.
    checks = {"positive_data_acceptance": {"expected-statuses": [200, 422]}}
    config = schemathesis.Config.from_dict({"checks": checks})
    schema = schemathesis.openapi.from_url(f"{base}/api/v1/openapi.json", config=config)
    schema.validate()
    operation, statuses = schema["/api/v1/quotes"]["POST"], []
    assert operation.base_url.rstrip("/") == base

    def call(case):
        statuses.append(case.call_and_validate().status_code)

    example = operation.definition.raw["requestBody"]["content"]["application/json"]["example"]
    call(operation.Case(body=example, media_type="application/json"))
    options = settings(
        max_examples=EXAMPLES,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    for mode in GenerationMode:
        seed(14)(options(given(operation.as_strategy(generation_mode=mode))(lambda case: call(case))))()
    return statuses


async def test_the_api_keeps_to_its_description(serve_api):
    client = await serve_api(with_examples())
    statuses = await asyncio.to_thread(check, str(client.make_url("")).rstrip("/"))
    print({x: statuses.count(x) for x in set(statuses)})
    assert set(statuses) == {200, 422} and len(statuses) > 2 * EXAMPLES
