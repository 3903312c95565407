"""Decides whether a CRM's redirect means that it took the event. No redirect is ever followed."""

import re
from http import HTTPStatus
from urllib.parse import SplitResult, parse_qsl, unquote, urljoin, urlsplit

# In answer to a POST these mean "done, see the result there". The others ask for the call to be repeated.
_SEE_RESULT = (HTTPStatus.FOUND, HTTPStatus.SEE_OTHER)
REDIRECTS = (
    *_SEE_RESULT,
    HTTPStatus.MOVED_PERMANENTLY,
    HTTPStatus.TEMPORARY_REDIRECT,
    HTTPStatus.PERMANENT_REDIRECT,
)

_MOVED = "a redirect to another address; set QUOTEBOT_CRM_URL to the final one"
_RESPELLED = "a redirect to the same page; check the host, https and the last slash in QUOTEBOT_CRM_URL"
_SIGN_IN = "a redirect to a sign-in page; let the CRM take calls to QUOTEBOT_CRM_URL without signing in"
_NOWHERE = "a redirect with no valid Location; make the CRM answer 2xx"

_SIGN_IN_WORD = re.compile(
    r"\b(log ?[io]n|sign ?[io]n|o?auth|authori[sz](e|ation)|authenticat(e|ion)|sso|saml|openid|oidc"
    r"|accounts? google|passport|sessions? new|captcha|вход|войти|авторизация)\b"
)


def redirect_problem(status: int, location: str, url: str) -> str | None:
    """Return what the operator must mend, or None if the redirect leads to the result of a call to `url`.

    The text names no address, since either may hold a key. A doubtful case counts as a problem: a repeated
    event does less harm than a lost one.
    """
    try:
        called, target = urlsplit(url), urlsplit(urljoin(url, location.strip()))
    except ValueError:
        return _NOWHERE
    if not location.strip() or target.scheme not in ("http", "https"):
        return _NOWHERE
    if _is_sign_in(called, target):
        return _SIGN_IN
    if status not in _SEE_RESULT:
        return _MOVED
    return _RESPELLED if _is_same_page(called, target) else None


def _is_same_page(called: SplitResult, target: SplitResult) -> bool:
    """Whether the target is the called page under another scheme, host, path prefix or last slash."""
    if (called.scheme, called.netloc, called.path) == (target.scheme, target.netloc, target.path):
        # A page may show its own result, under another query.
        return not target.query or sorted(parse_qsl(target.query)) == sorted(parse_qsl(called.query))
    old, new = _plain_path(called.path), _plain_path(target.path)
    return old == new or bool(old and new.endswith(old))


def _is_sign_in(called: SplitResult, target: SplitResult) -> bool:
    """Whether the target has a word for signing in, or holds the called address to return to afterwards."""
    values = [value for _, value in set(parse_qsl(target.query)) - set(parse_qsl(called.query))]
    if (path := _plain_path(called.path)) and any(
        _plain_path(value.partition("?")[0]).endswith(path) for value in values
    ):
        return True
    pairs = [(called.hostname or "", target.hostname or ""), (called.path, target.path)]
    return any(_sign_in_words(new) - _sign_in_words(old) for old, new in pairs) or any(
        _SIGN_IN_WORD.fullmatch(value.rpartition("/")[2].lower()) for value in values
    )


def _sign_in_words(text: str) -> set[str]:
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[А-Яа-яё]+", unquote(text))
    return {found[0] for found in _SIGN_IN_WORD.finditer(" ".join(words).lower())}


def _plain_path(path: str) -> str:
    return unquote(path).lower().rstrip("/")
