"""Enters a request into a `Chat` by its buttons, in any language, typing only numbers and dates."""

from dialogs.events import Tapped
from dialogs.state import Step
from dialogs.texts import texts
from pricing import vocabulary as v


def on_card(chat, action):
    """The values of this action's buttons."""
    parts = (button.data.split(":") for row in chat.card.buttons for button in row)
    return [value for _, _, name, value in parts if name == action]


def press(chat, action, value=""):
    [data] = [b.data for row in chat.card.buttons for b in row if b.data.endswith(f":{action}:{value}")]
    return chat.hear(Tapped(data))


def each_page(chat):
    seen = {str(chat.dialog.page)}
    yield
    while unseen := [page for page in on_card(chat, "page") if page not in seen]:
        seen.add(unseen[0])
        press(chat, "page", unseen[0])
        yield


def set_toggles(chat, wanted):
    """Ticks first, since the last risk cannot be unticked."""
    for action in ("on", "off"):
        for _ in each_page(chat):
            for value in on_card(chat, action):
                if (v.expand([value]) <= wanted) == (action == "on") and value in on_card(chat, action):
                    press(chat, action, value)
        while "0" not in on_card(chat, "page") and chat.dialog.page:
            press(chat, "page", chat.dialog.page - 1)
        if chat.dialog.page:
            press(chat, "page", 0)
    press(chat, "next")


def change(chat, topic):
    """False if the menu does not offer it."""
    if on_card(press(chat, "edit"), topic):
        return press(chat, topic)
    press(chat, "back")
    return False


def enter(chat, request):
    """One item for each object, and the same risks for all the property."""
    items = {item["object"]: item for item in request["items"]}
    press(chat.send("/new"), "set", request["place"])
    if chat.dialog.step == Step.NEED:
        press(chat, "own")
    set_toggles(chat, set(items))
    _answer_questions(chat, request, items)
    if "risks" in items.get(v.LIABILITY, {}) and change(chat, "harms"):
        set_toggles(chat, v.expand(items[v.LIABILITY]["risks"]))
    for item in items.values():
        if "value" in item:
            _enter_value(chat, item)
    if set(request.get("facts", ())) & set(v.OPTIONS) and change(chat, "options"):
        set_toggles(chat, set(request["facts"]))
    if (years := request.get("claim_free_years")) and change(chat, "claim_free"):
        press(chat, "set", years)
    if (deductible := request.get("deductible")) and change(chat, "deductible"):
        name = texts(chat.context.language)(f"deductible-{deductible['kind']}")
        next(_ for _ in each_page(chat) if chat.card.blocks[0].rows[-1].startswith(f"{name} — "))
        chat.send(f"{deductible['percent']} %")
    if term := request.get("term"):
        [(unit, count)] = term.items()
        change(chat, "term").send(f"{count} {unit}")
        _answer_questions(chat, request, items)
    return chat


def _answer_questions(chat, request, items):
    while (dialog := chat.dialog).step != Step.RESULT:
        match dialog.step:
            case Step.SUM:
                chat.send(f"{items[dialog.answers.entry(dialog.at.item).object]['sum_insured']} руб")
            case Step.HOUSE_VALUE:
                chat.send(f"{request['house_value']} руб")
            case Step.WALLS:
                press(chat, "set", request["walls"])
            case Step.RISKS:
                risks = next(item.get("risks") for name, item in items.items() if name in v.PROPERTY)
                set_toggles(press(chat, "list"), v.expand(risks)) if risks else press(chat, "set", "main")
            case Step.HARMS:
                press(chat, "next")
            case _:
                set_toggles(chat, set(request.get("facts", ())))


def _enter_value(chat, item):
    if change(chat, "items").dialog.step == Step.ITEMS:
        press(chat, "open", next(x.key for x in chat.dialog.answers.entries if x.object == item["object"]))
    press(chat, "value").send(f"{item['value']} руб")
    if item.get("first_risk") and on_card(chat, "first_risk"):
        press(chat, "first_risk")
    elif item.get("first_risk"):
        press(press(change(chat, "items"), "on", "first_risk"), "next")


def compared(chat):
    """Open the comparison, and return the text of all its pages."""
    chat.tap("Сравнить")
    return "\n".join(chat.text for _ in each_page(chat))


def choose(chat, label):
    """Open the comparison, and tap the button with this label on whichever page has it."""
    chat.tap("Сравнить")
    next(None for _ in each_page(chat) if any(label in known for known in chat.labels))
    return chat.tap(label)
