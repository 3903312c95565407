"""The whole bot with the real model, on speech from espeak-ng. It prints what was heard, and its cost."""

import os
import subprocess
import sys
import time
from pathlib import Path
from random import Random

import pytest

from bot.app.settings import Settings
from bot.app.wiring import speech_model
from bot.tryout.standin import StandIn

pytestmark = pytest.mark.real_model

RAW = ("--raw", "--raw-rate", "16000", "--raw-chan", "1")


def opus(audio, *options):
    command = ["opusenc", "--quiet", "--ignorelength", "--bitrate", "32", *options, "-", "-"]
    return subprocess.run(command, input=audio, capture_output=True, check=True).stdout


def spoken(text, language):
    command = ["espeak-ng", "-v", language, "-s", "130", "--stdout", text]
    return opus(subprocess.run(command, capture_output=True, check=True).stdout)


def worker_usage():
    """Return the speech worker's CPU seconds and peak megabytes so far. Linux only."""
    if sys.platform != "linux":
        return 0, 0
    for pid in Path(f"/proc/self/task/{os.getpid()}/children").read_text().split():
        if "bot.speech.worker" in Path(f"/proc/{pid}/cmdline").read_text():
            ticks = sum(map(int, Path(f"/proc/{pid}/stat").read_text().split()[13:15]))
            peak = Path(f"/proc/{pid}/status").read_text().partition("VmHWM:")[2].split()[0]
            return ticks / os.sysconf("SC_CLK_TCK"), int(peak) // 1024
    return 0, 0


@pytest.fixture
async def shell(tmp_path):
    from tests.support.harness import Harness

    model = speech_model(Settings())
    assert model, "run `make voice`"
    (data := tmp_path / "data").mkdir()
    (data / model.downloads.name).symlink_to(model.downloads)
    async with StandIn("123456:TEST-secret") as api, Harness(api, data, voice_model=model.name) as shell:
        yield shell


async def test_notes_through_the_whole_bot(shell):
    async def send(client, title, audio):
        started, (before, _) = time.monotonic(), worker_usage()
        # The declared length is always within the limit, so that the real one decides.
        client.user.send_voice(audio, duration=5)
        await shell.settle()
        after, peak = worker_usage()
        print(f"\n{title}: {time.monotonic() - started:.1f} s, CPU {after - before:.1f} s, peak {peak} MB")
        print(*client.texts[-2:], sep="\n")

    anna, john = shell.client(1001, "Анна"), shell.client(1002, "John", language_code="en")
    await send(anna, "silence, and loading", opus(bytes(96_000), *RAW))
    assert "Не разобрал слов" in anna.text
    noise = Random(1).randbytes(96_000)
    for title, audio, reply in [
        ("noise", opus(noise, *RAW), "Не разобрал слов"),
        ("70 s", opus(bytes(70 * 32_000), *RAW), "не длиннее минуты"),
        ("not audio", b"OggS" + noise[:500], "не открывается"),
    ]:
        await send(anna, title, audio)
        assert reply in anna.text

    await send(anna, "Russian", spoken("Квартира, пять миллионов рублей", "ru"))
    assert "5 000 000 ₽" in anna.text
    await anna.tap("Да, верно")
    assert "Оставить заявку" in "".join(anna.labels)

    await send(john, "English", spoken("Flat, three million roubles, with an alarm", "en"))
    assert "3,000,000" in john.text and "Yes, correct" in john.labels
    assert "faster_whisper" not in sys.modules
