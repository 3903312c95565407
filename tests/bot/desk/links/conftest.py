import pytest


@pytest.fixture
def oleg(shell):
    return shell.agent(2001, "Олег")


@pytest.fixture
def ask(shell):
    async def ask(who, typed):
        query = who.user.inline(typed)
        await shell.settle()
        assert query.results is not None, shell.api.calls[-3:]
        return query

    return ask
