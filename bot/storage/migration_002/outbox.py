"""Turns unsent Bot API calls, which the outbox used to hold, into screens and the other kinds of entry."""

import json
import sqlite3
from html.parser import HTMLParser
from typing import Any

_STYLES = {"b": "bold", "i": "italic", "code": "code"}

_Json = dict[str, Any]


def convert_outbox(db: sqlite3.Connection) -> None:
    # `undelivered` shares the outbox's ids, so they must go on from the last one.
    db.execute(
        "INSERT INTO sqlite_sequence SELECT 'outbox', seq FROM sqlite_sequence WHERE name = 'old_outbox'"
    )
    rows = db.execute(
        "SELECT id, chat_id, kind, method, tapped_id, queued_at, body FROM old_outbox ORDER BY id"
    )
    for entry_id, chat_id, old_kind, method, tapped_id, queued_at, text in rows.fetchall():
        message_id = _message(db, entry_id, chat_id, old_kind, tapped_id)
        # An edit of a message that never arrived.
        if old_kind == "copy" and message_id is None:
            continue
        kind, target, content = _convert(db, old_kind, method, tapped_id, json.loads(text))
        db.execute(
            "INSERT INTO outbox (id, channel, chat, kind, queued_at, target, message_id, content)"
            " VALUES (?, 'telegram', ?, ?, ?, ?, ?, ?)",
            (
                entry_id,
                chat_id or "",
                kind,
                queued_at,
                target,
                message_id,
                json.dumps(content, ensure_ascii=False),
            ),
        )


def _message(db: sqlite3.Connection, entry_id: int, chat_id: int, kind: str, tapped_id: int) -> int | None:
    """Return the row of `messages` that a desk's entry draws in."""
    if kind not in ("desk", "copy"):
        return None
    column, value = ("id", tapped_id) if kind == "copy" else ("entry_id", entry_id)
    sql = f"SELECT message FROM new_messages JOIN lead_cards ON id = card WHERE {column} = ?"
    rows = db.execute(sql, (value,)).fetchall()
    if not rows and kind == "desk":
        sql = "INSERT INTO messages (channel, chat, external_id) VALUES ('telegram', ?, ?) RETURNING id"
        rows = db.execute(sql, (chat_id, tapped_id)).fetchall()
    return rows[0][0] if rows else None


def _convert(
    db: sqlite3.Connection, kind: str, method: str, tapped_id: int | None, body: _Json
) -> tuple[str, object, object]:
    """Return the new entry's kind, target and content."""
    if kind in ("file", "review"):
        if body["maker"] == "leads":
            agent_id = body["args"].pop("agent_id")
            [(person_id,)] = db.execute("SELECT coalesce(member(?), 0)", (agent_id,))
            body["args"]["scope"] = [person_id, ["any" if agent_id is None else "holder"]]
        return kind, None, body
    match method:
        case "answerCallbackQuery":
            return "toast", body["callback_query_id"], body.get("text", "")
        case "answerInlineQuery":
            button = body.get("button", {})
            cards = [
                [x["title"], x["description"], _screen(x["input_message_content"]["message_text"], x)]
                for x in body["results"]
            ]
            return (
                "suggestions",
                body["inline_query_id"],
                [cards, button.get("text", ""), button.get("start_parameter", "")],
            )
        case "deleteMessage":
            return "delete", body["message_id"], None
        case "setMyCommands" | "deleteMyCommands":
            return "menu", None, [[x["command"], x["description"]] for x in body.get("commands", [])]
    if kind in ("card", "keys_card"):
        return "card", tapped_id, _screen(body["text"], body)
    return "redraw" if kind == "copy" else "screen", None, _screen(body["text"], body)


def _screen(html: str, body: _Json) -> list[Any]:
    markup, reader = body.get("reply_markup") or {}, _HtmlReader()
    reader.feed(html)
    reader.close()
    buttons = [[_button(button) for button in row] for row in markup.get("inline_keyboard", [])]
    keys = None
    if rows := markup.get("keyboard"):
        keys = [rows[0][0]["text"], rows[1][0]["text"], markup["input_field_placeholder"]]
    return [reader.blocks, buttons, keys, "remove_keyboard" in markup]


def _button(button: _Json) -> list[Any]:
    copy = button.get("copy_text", {}).get("text", "")
    return [button["text"], button.get("callback_data", ""), button.get("url", ""), "style" in button, copy]


class _HtmlReader(HTMLParser):
    """Reads a message's HTML into blocks, each a list of rows and whether it is folded."""

    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[list[Any]] = [[[[]], False]]
        self._style, self._url, self._is_folded = "plain", "", False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "blockquote":
            self.blocks[-1][1] = self._is_folded = True
        elif tag == "a":
            self._url = dict(attrs)["href"] or ""
        else:
            self._style = _STYLES[tag]

    def handle_endtag(self, tag: str) -> None:
        if tag == "blockquote":
            self._is_folded = False
        elif tag == "a":
            self._url = ""
        else:
            self._style = "plain"

    def handle_data(self, data: str) -> None:
        if self._style != "plain" or self._url:
            self.blocks[-1][0][-1].append([data, self._style, self._url])
            return
        for index, text in enumerate([data] if self._is_folded else data.split("\n\n")):
            if index:
                self.blocks.append([[[]], False])
            first, *others = text.split("\n")
            rows = self.blocks[-1][0]
            rows[-1].append(first)
            rows.extend([row] for row in others)
