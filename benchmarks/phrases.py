"""The time to read a message, on the longest ones that cost the reader most."""

import json
import time
from datetime import date
from itertools import count
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.figures import Figure
from dialogs.answers import Answers
from dialogs.phrases import MAX_LENGTH, PhraseReader, load_vocabulary
from dialogs.phrases.lexicon import lexicon
from dialogs.phrases.result import MAX_AMOUNTS, MAX_FORMS, MAX_PARTS, MAX_UNLISTED, MAX_WORDS
from dialogs.reading import morphology
from pricing.glossary import STANDARD

REACH_MS = 50

_CASES = Path(__file__).parents[1] / "tests" / "cases" / "phrases-more.jsonl"
_LETTERS = "абвгдежзиклмнопрстуфхцчшыэюя"
_TODAY = date(2027, 1, 15)
_ROUNDS = 7


def usual_phrases() -> list[str]:
    return [json.loads(line)["text"] for line in _CASES.read_text("utf-8").splitlines()]


def costly_messages(seed: int) -> dict[str, str]:
    """Each is just within the reader's bounds, or past one. A new seed gives words that no cache holds."""
    rng = Random(seed)
    listed = sorted(x.rstrip("*") for x in lexicon().known if len(x) > 9 and x.rstrip("*").isalpha())

    def nonsense(length: int, letters: str = _LETTERS) -> str:
        return "".join(rng.choices(letters, k=length))

    def misspelt() -> str:
        word = rng.choice(listed)
        at = rng.randrange(1, len(word))
        return word[:at] + nonsense(1) + word[at + 1 :]

    most = MAX_UNLISTED - 2
    guesses = (nonsense(rng.choice((3, 4))) for _ in count())
    real: set[str] = set()
    while len(real) < most:
        real.update(filter(morphology.is_known, [next(guesses)]))
    talk = sorted(real)
    while sum(len(morphology.forms(x)) for x in talk) > MAX_FORMS:
        talk.pop()
    messages = {
        "1,000 different unknown words": " ".join(nonsense(3) for _ in range(1000)),
        "different unknown words": " ".join(nonsense(13) for _ in range(most)),
        "different misspelt words": " ".join(misspelt() for _ in range(most)),
        "different dictionary words": "квартира 5 млн " + " ".join((talk * 3)[: MAX_PARTS - 5]),
        "words on the wrong keys": "rdfhnbhf " + " ".join(nonsense(8, "fdtjkbycnh,;") for _ in range(80)),
        "different Latin words": "rdfhnbhf " + " ".join(nonsense(12, "fdtjkbycnh") for _ in range(most)),
        "sums": "дом: " + "баня 1,5 млн стоимостью 2 млн от пожара и залива; " * (MAX_AMOUNTS // 2 - 3),
        "sums amid talk": " ".join(
            f"баня {x} {y} 5 млн" for x, y in zip(talk, talk[::-1][: MAX_PARTS // 4], strict=False)
        ),
        "facts amid talk": "дом " + " ".join(f"был пожар {x}" for x in talk[: MAX_PARTS // 3 - 1]),
        "second thoughts": "квартира " + "5 млн ой нет " * MAX_AMOUNTS,
        "negations": "квартира " + "без охраны " * (MAX_PARTS // 2 - 1),
        "places": "в офисе живу дома " * (MAX_PARTS // 3 - 1) + "квартира 5 млн",
        "towns": "в Казани и " * (MAX_WORDS // 3),
        "digits": "1 " * (MAX_LENGTH // 2),
    }
    return {name: text[:MAX_LENGTH] for name, text in messages.items()}


def _milliseconds(text: str) -> float:
    """The chat reads one scan against up to three sets of answers."""
    morphology.forms.cache_clear()
    began = time.process_time()
    reader = PhraseReader(text, _TODAY)
    for base in (Answers(place="house"), Answers(place="house"), None):
        reader.read(base)
    return (time.process_time() - began) * 1000


def measure() -> list[Figure]:
    for _ in load_vocabulary(STANDARD):
        pass
    rounds = [costly_messages(seed) for seed in range(_ROUNDS)]
    times = {name: median(_milliseconds(x[name]) for x in rounds) for name in rounds[0]}
    name, worst = max(times.items(), key=lambda x: x[1])
    usual = median(map(_milliseconds, usual_phrases()))
    title = f"Reading the costliest message of up to {MAX_LENGTH:,} characters"
    return [
        Figure(title, f"{worst:.0f} ms ({name})", f"< {REACH_MS} ms", worst < REACH_MS),
        Figure("Reading a usual phrase", f"{usual:.1f} ms"),
    ]


if __name__ == "__main__":
    for figure in measure():
        print(f"{figure.name}: {figure.measured}")
