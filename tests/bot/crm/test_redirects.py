"""Nothing here is called: the addresses are only compared."""

import pytest

from bot.crm.redirects import redirect_problem

HOOK = "https://crm.example/hooks/bot?key=1"
SCRIPT = "https://script.google.com/macros/s/AKfycb-x/exec"
see_result = pytest.mark.parametrize("status", [302, 303])


@see_result
@pytest.mark.parametrize(
    ("url", "location"),
    [
        (SCRIPT, "https://script.googleusercontent.com/macros/echo?user_content_key=a-sso-Auth_9&lib=Mx"),
        (HOOK, "/leads/17"),
        (HOOK, "bot/17"),
        (HOOK, "thanks.html"),
        (HOOK, "?saved=17"),
        (HOOK, "https://www.crm.example/thanks"),
        (HOOK, "/catalog-info/authors/design-in-progress"),
        (HOOK, "/accounts/17"),
        ("https://crm.example", "/thanks"),
        ("https://auth.example/oauth/hook", "/oauth/done"),
        ("https://crm.example/hook?back=/hook", "/done?back=/hook"),
    ],
)
def test_a_redirect_to_a_result_is_no_problem(status, url, location):
    assert redirect_problem(status, location, url) is None


@see_result
@pytest.mark.parametrize(
    ("url", "location"),
    [
        (HOOK, HOOK),
        (HOOK, "/hooks/bot"),
        (HOOK, "/hooks/bot/?key=1"),
        (HOOK, "/Hooks/%62ot"),
        (HOOK, "/ru/hooks/bot"),
        (HOOK, "http://crm.example/hooks/bot?key=1"),
        (HOOK, "https://crm.example:443/hooks/bot?key=1"),
        (HOOK, "//www.crm.example/hooks/bot?key=1"),
        (HOOK, "https://new.example/hooks/bot?from=old"),
        ("https://www.crm.example/hook/", "https://crm.example/hook"),
        ("https://crm.example", "https://www.crm.example/"),
        ("https://crm.example/?a=1&b=2", "/?b=2&a=1"),
    ],
)
def test_a_redirect_to_the_same_page_did_no_work(status, url, location):
    assert "the same page" in redirect_problem(status, location, url)


@pytest.mark.parametrize("status", [302, 303, 307])
@pytest.mark.parametrize(
    ("url", "location"),
    [
        (SCRIPT, "https://accounts.google.com/ServiceLogin?passive=1209600"),
        (SCRIPT, "https://accounts.google.com/AccountChooser"),
        (HOOK, "/login"),
        (HOOK, "/wp-login.php"),
        (HOOK, "/users/sign_in"),
        (HOOK, "/Account/LogOn"),
        (HOOK, "/oauth2/start"),
        (HOOK, "/index.php?r=site/login"),
        (HOOK, "/%D0%B2%D1%85%D0%BE%D0%B4"),
        (HOOK, "https://sso.example/"),
        (HOOK, "/gate?next=%2Fhooks%2Fbot%3Fkey%3D1"),
        (HOOK, "https://id.example/?back=https://crm.example/hooks/bot/"),
        ("https://login.example/hook", "/login"),
    ],
)
def test_a_redirect_to_a_sign_in_page_did_no_work(status, url, location):
    assert "sign-in page" in redirect_problem(status, location, url)


@see_result
@pytest.mark.parametrize("location", ["", "  ", "https://[broken/", "mailto:sales@crm.example"])
def test_a_redirect_to_nowhere_proves_nothing(status, location):
    assert "no valid Location" in redirect_problem(status, location, HOOK)


@pytest.mark.parametrize("status", [301, 307, 308])
@pytest.mark.parametrize("location", ["/leads/17", "/hooks/bot/"])
def test_a_redirect_that_asks_for_the_call_again_is_a_failure(status, location):
    assert "the final one" in redirect_problem(status, location, HOOK)
