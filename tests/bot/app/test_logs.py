import logging
import sys

from bot.app.logs import SafeFormatter


def test_a_library_s_record_loses_the_token_and_the_exception_s_message():
    phone = "+79161234567"
    try:
        raise ValueError(phone)
    except ValueError:
        url = "http://127.0.0.1/bot123456789:AAHdqTcvCH1vGWJxfSeofSAs0K5PALDsaw/getMe"
        record = logging.LogRecord("aiohttp", logging.ERROR, "", 0, "GET %s", (url,), sys.exc_info())
    line = SafeFormatter().format(record)
    assert line.startswith("GET http://127.0.0.1/bot<token>/getMe\nValueError\n")
    assert "test_logs.py" in line
    assert phone not in line
