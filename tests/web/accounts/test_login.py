import re
from datetime import timedelta
from functools import partial

import pytest
from django.test import Client
from django.utils import timezone

from projects.accounts.models import Attempt, User
from tests.web.support import PASSWORD

NEW = "cloudy-valley-77"
NEW_TWICE = {"new_password1": NEW, "new_password2": NEW}

pytestmark = pytest.mark.usefixtures("owner")


def log_in(password, email="owner@example.com", url="/login/", address="192.0.2.1"):
    return Client().post(url, {"username": email, "password": password}, REMOTE_ADDR=address)


def test_the_email_is_read_in_any_case():
    assert log_in(PASSWORD, " Owner@Example.com ").status_code == 302


@pytest.mark.parametrize("url", ["/login/", "/admin/login/"])
def test_five_wrong_passwords_close_both_doors_for_a_while(url):
    User.objects.update(is_staff=True)
    for _ in range(5):
        assert "is not right" in log_in("wrong", url=url).text
    assert log_in(PASSWORD).status_code == 429
    assert "Too many wrong passwords" in log_in(PASSWORD, url="/admin/login/").text
    Attempt.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert log_in(PASSWORD, url=url).status_code == 302


def test_a_stranger_elsewhere_does_not_lock_the_owner_out():
    for _ in range(60):
        log_in("wrong")
    assert log_in(PASSWORD, address="192.0.2.2").status_code == 302


@pytest.mark.parametrize(
    ("email", "address", "allowed"),
    [
        ("nobody@example.com", "192.0.2.1", 5),
        ("owner@example.com", "2001:db8::{n}", 5),
        ("owner@example.com", "192.0.2.{n}", 50),
        ("{n}@example.com", "192.0.2.1", 50),
    ],
)
def test_each_limit(email, address, allowed):
    replies = [log_in("wrong", email.format(n=n), address=address.format(n=n)) for n in range(allowed + 1)]
    assert [reply.status_code for reply in replies] == [200] * allowed + [429]


def test_right_passwords_are_not_counted():
    assert {log_in(PASSWORD).status_code for _ in range(55)} == {302}


def test_wrong_passwords_sent_together_are_all_counted(together):
    replies = together(*[partial(log_in, "wrong")] * 8)
    assert [reply.status_code for reply in replies].count(200) <= 5


def test_changing_the_password_needs_the_old_one_and_logs_other_devices_out(reader):
    phone = Client()
    phone.force_login(reader.user)
    typed = {f"password-{name}": value for name, value in NEW_TWICE.items()}
    assert reader.post("/account/", typed | {"password-old_password": "wrong"}).status_code == 200
    assert reader.post("/account/", typed | {"password-old_password": PASSWORD}).status_code == 302
    assert (reader.get("/").status_code, phone.get("/").status_code) == (200, 302)
    assert log_in(NEW, reader.user.email).status_code == 302


def test_a_member_changes_their_name(reader):
    assert "Inés &lt;b&gt;" in reader.post("/account/", {"name": "Inés <b>"}, follow=True).text


def test_a_mailed_link_resets_the_password_once_and_ends_a_lockout(client, owner, mailed):
    for _ in range(5):
        log_in("wrong", address="127.0.0.1")
    client.post("/password/", {"email": "OWNER@example.com"})
    link = re.search(r"https://solar\.example\.com(/\S+)", mailed[0].body)[1]
    assert client.post(client.get(link).url, NEW_TWICE).url == "/"
    assert (client.get("/").status_code, owner.get("/").status_code) == (200, 302)
    assert log_in(NEW, address="127.0.0.1").status_code == 302
    assert "already been used" in Client().get(link).text


def test_the_reset_page_does_not_tell_who_has_an_account(client, mailed):
    for email in ["owner@example.com", "nobody@example.com"]:
        assert [client.post("/password/", {"email": email}).status_code for _ in range(4)] == [302, 302, 302, 200]
    assert [message.to for message in mailed] == [["owner@example.com"]] * 3


@pytest.mark.parametrize("link", ["/password/MQ/stale/", "/password/_w/x/", f"/password/{'OTk5' * 20}/x/"])
def test_a_damaged_reset_link_offers_a_new_one(client, link):
    assert "Ask for a new link" in client.get(link).text


def test_without_mail_the_reset_page_says_what_to_do(client, mailoutbox):
    assert "manage changepassword" in client.post("/password/", {"email": "owner@example.com"}).text
    assert mailoutbox == []
