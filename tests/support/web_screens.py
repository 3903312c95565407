"""Real screens of every step that a client can reach. As a script, it prints them as the site's JSON."""

import json
import sys
from collections import Counter, deque
from copy import copy
from dataclasses import replace

from bot.channels.web.render import render
from dialogs.events import Tapped
from dialogs.screen import ScreenInfo
from pricing import load_catalog
from tests.support.chat import Chat

PHONE = "+7 916 123-45-67"
FLAT = "квартира 5 млн"
# Where the walks start: texts to send, and actions to tap.
STARTS = (
    ["/start"],
    [FLAT],
    ["дом 8 млн, баня 500 тыс, ответственность 300 тыс, кирпич"],
    ["двушка 54 м², ремонт и вещи"],
    ["квартира: отделка 1 млн при стоимости 2 млн, вещи 500 тыс"],
    ["квартира 5 млн, абракадабра 7"],
    ["/start", "tap:set:flat", "tap:own:", "tap:next:", "много"],
    ["/start", "tap:set:house", "tap:own:", "tap:off:house", "tap:on:contents", "tap:next:", "1 млн"],
    ["дом 8 млн"],
    ["квартира 5 млн, ответственность 300 тыс", "tap:edit:"],
    [FLAT, "кража входит?"],
    [FLAT, "/start"],
    [FLAT, "/my"],
    [FLAT, "/help", "/language"],
    [FLAT, "tap:lead:", "tap:agree:", "123"],
    [FLAT, "tap:lead:", "tap:agree:", PHONE],
    [FLAT, "/agent", "tap:agree:", "Добрый день! Входит ли балкон?"],
)


def buttons_of(screen):
    return [button for row in screen.buttons for button in row]


def started(catalog, steps, language="ru", *, has_controls=True):
    chat = Chat(catalog, language, name="ООО «Надёжный дом»", policy_url="https://agency.example/privacy")
    if has_controls:
        site = replace(chat.context.operator, messenger="")
        chat.context = replace(
            chat.context, operator=site, has_controls=True, continues_in=("MAX", "Telegram")
        )
    for step in steps:
        if step.startswith("tap:"):
            chat.hear(Tapped(next(x.data for x in buttons_of(chat.card) if step[3:] in x.data)))
        else:
            chat.send(step)
    return chat


def walk(catalog, language="ru", *, visits=1):
    """Yield each card's step with its messages and itself. A step's action is tapped `visits` times."""
    queue = deque(started(catalog, steps, language) for steps in STARTS)
    tapped = Counter()
    while queue:
        chat = queue.popleft()
        step = chat.dialog.step
        yield step, [*chat.messages, chat.card]
        for button in (x for x in buttons_of(chat.card) if x.data):
            key = (step, button.data.split(":")[2])
            tapped[key] += 1
            if tapped[key] <= visits:
                branch = copy(chat)
                vars(branch).update({k: copy(x) for k, x in vars(chat).items() if isinstance(x, list | dict)})
                branch.messages = []
                queue.append(branch.hear(Tapped(button.data)))


def dump(language="ru"):
    """Return different screens by names such as `result-2` and `message-1`."""
    found, counts = {}, Counter()
    for step, screens in walk(load_catalog(), language, visits=3):
        for screen in screens:
            if (
                shown := render(replace(screen, info=screen.info or ScreenInfo(language)))
            ) not in found.values():
                name = step if screen is screens[-1] else "message"
                counts[name] += 1
                found[f"{name}-{counts[name]}"] = shown
    return found


if __name__ == "__main__":
    print(json.dumps(dump(*sys.argv[1:]), ensure_ascii=False, indent=1))
