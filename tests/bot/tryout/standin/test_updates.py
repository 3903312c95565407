import asyncio


def texts(updates):
    return [update["message"]["text"] for update in updates]


async def waiting_poll(api, client, **params):
    """A long poll that has surely arrived, since it has confirmed an update."""
    offset = api.push({"marker": {}}) + 1
    poll = asyncio.create_task(client.raw("getUpdates", offset=offset, timeout=50, **params))
    await api.until(lambda: not api.pending_updates)
    return poll


async def test_only_an_offset_confirms(api, client, user):
    for text in "abc":
        user.send(text)
    first = await client.ok("getUpdates", limit=2)
    assert texts(first) == ["a", "b"]
    assert texts(await client.ok("getUpdates")) == ["a", "b", "c"]
    assert texts(await client.ok("getUpdates", offset=first[-1]["update_id"] + 1)) == ["c"]
    assert texts(api.pending_updates) == ["c"]


async def test_a_negative_offset_keeps_the_tail(api, client, user):
    for text in "abc":
        user.send(text)
    assert texts(await client.ok("getUpdates", offset=-1)) == texts(api.pending_updates) == ["c"]


async def test_a_waiting_poll_gets_the_next_update(api, client, user):
    poll = await waiting_poll(api, client)
    user.send("a")
    assert texts((await poll)["result"]) == ["a"]


async def test_a_newer_poll_ends_the_older_one(api, client):
    older = await waiting_poll(api, client)
    assert await client.ok("getUpdates") == []
    assert (await older)["error_code"] == 409


async def test_a_poller_that_left_loses_nothing(api, client, user):
    poll = await waiting_poll(api, client)
    poll.cancel()
    await asyncio.wait([poll])
    user.send("a")
    assert texts(await client.ok("getUpdates", timeout=50)) == ["a"]


async def test_stopping_ends_a_waiting_poll(api, client):
    poll = await waiting_poll(api, client)
    await api.stop()
    assert await poll == {"ok": True, "result": []}


async def test_taps_expire_long_before_messages(client, user, clock):
    tap = user.tap_data(await client.say(), "x")
    user.send("a")
    clock.now = 149
    assert len(await client.ok("getUpdates")) == 2
    clock.now = 150
    assert texts(await client.ok("getUpdates")) == ["a"]
    assert "query is too old" in await client.refusal("answerCallbackQuery", callback_query_id=tap)


async def test_allowed_updates_are_remembered_until_reset(client, user):
    await client.ok("getUpdates", allowed_updates=["message"])
    await client.ok("getUpdates")
    message = user.send("a")
    user.edit(message, "b")
    assert texts(await client.ok("getUpdates", allowed_updates=[])) == ["a"]
    user.edit(message, "c")
    assert (await client.ok("getUpdates"))[-1]["edited_message"]["text"] == "c"


async def test_a_confirmed_update_can_come_once_more(api, client, user):
    user.send("a")
    [update] = api.updates
    offset = update["update_id"] + 1
    assert await client.ok("getUpdates", offset=offset) == []
    api.redeliver(update)
    assert await client.ok("getUpdates", offset=offset) == [update]
    assert await client.ok("getUpdates", offset=offset) == []


async def test_pending_updates_are_dropped_only_on_request(client, user):
    user.send("a")
    await client.ok("deleteWebhook")
    assert (await client.ok("getWebhookInfo"))["pending_update_count"] == 1
    await client.ok("deleteWebhook", drop_pending_updates=True)
    assert await client.ok("getUpdates") == []
