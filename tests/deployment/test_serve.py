"""A real server, set up as it would be behind a proxy that ends TLS and with a mail server."""

import email
import email.policy
import re
import socket
from http.client import HTTPConnection
from types import SimpleNamespace

import pytest
from aiosmtpd.controller import Controller

from tests.deployment.support import HELIODRAFT, Visitor, greeting, run, running
from tests.web.support import server_environment

PUBLIC = "https://solar.example.com"


class BehindProxy(Visitor):
    """Sends what the proxy would. The last hop is plain HTTP, so the secure cookies are passed on by hand."""

    def __init__(self, url, **headers):
        super().__init__(url, Host="solar.example.com", Origin=PUBLIC, **headers)

    def prepare_request(self, request):
        request.headers["Cookie"] = "; ".join(f"{cookie.name}={cookie.value}" for cookie in self.cookies)
        return super().prepare_request(request)

    def get_redirect_target(self, response):
        return None


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    inbox = []

    class Mailbox:
        async def handle_DATA(self, server, session, envelope):
            inbox.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
            return "250 OK"

    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    smtp = Controller(Mailbox(), hostname="127.0.0.1", port=port, server_hostname="localhost")
    smtp.start()
    environment = server_environment(
        tmp_path_factory.mktemp("data"),
        HELIODRAFT_PUBLIC_URL=PUBLIC,
        HELIODRAFT_MAIL_HOST="127.0.0.1",
        HELIODRAFT_MAIL_PORT=str(port),
        HELIODRAFT_MAIL_SECURITY="none",
    )
    with running([*HELIODRAFT, "serve", "--host", "localhost", "--port", "0", "--no-worker"], environment) as process:
        url, printed = greeting(process)
        owner = BehindProxy(url)
        without_token = owner.claim("Setup token: guess")
        owner.claim(printed)
        yield SimpleNamespace(url=url, owner=owner, without_token=without_token, inbox=inbox)
    smtp.stop()


def test_it_is_claimed_with_the_printed_token_alone(server):
    assert "not the token" in server.without_token.text
    assert "Catamayo" in server.owner.open("/").text


def test_it_insists_on_https_and_on_its_own_name(server):
    page = server.owner.open("/")
    assert "max-age=2592000" in page.headers["Strict-Transport-Security"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    assert {cookie.name: cookie.secure for cookie in server.owner.cookies} == {"csrftoken": True, "sessionid": True}
    plain = server.owner.open("/login/", headers={"X-Forwarded-Proto": "http"})
    assert plain.headers["Location"] == f"{PUBLIC}/login/"
    assert server.owner.open("/", headers={"Host": "other.example.com"}).status_code == 400


def test_logins_are_rationed_by_the_address_that_the_proxy_saw(server):
    def status(forwarded):
        visitor = BehindProxy(server.url, **{"X-Forwarded-For": forwarded})
        return visitor.send_form("/login/", username="eva@example.com", password="wrong").status_code

    assert [status(f"198.51.100.{n}, 192.0.2.1") for n in range(6)] == [200] * 5 + [429]
    assert status("192.0.2.2") == 200


def test_an_invitation_arrives_by_smtp(server):
    server.owner.send_form("/company/", **{"invite-email": "luis@example.com", "invite-role": "designer"})
    (message,) = server.inbox
    assert (message["From"], message["To"]) == ("heliodraft@solar.example.com", "luis@example.com")
    path = re.search(rf"{PUBLIC}(\S+)", message.get_content())[1]
    assert "Join Sol Andino" in BehindProxy(server.url).open(path).text


def test_no_worker_is_started_when_none_is_wanted(server):
    assert server.owner.open("/healthz").json() == {"database": "ok", "worker": "down"}


def test_a_body_of_150_mb_is_taken_and_a_larger_one_is_refused_unread(server):
    largest = server.owner.post(f"{server.url}/nowhere/", data=bytes(150 * 2**20 + 10_000), timeout=120)
    assert largest.status_code == 404
    connection = HTTPConnection(server.url.removeprefix("http://"), timeout=120)
    connection.request("POST", "/login/", headers={"Content-Length": str(152 * 2**20)})
    assert connection.getresponse().status == 413
    connection.close()


def test_a_port_in_use_is_explained(server, tmp_path):
    assert "Choose another --port" in run(tmp_path, "serve", "--port", server.url.rpartition(":")[2], status=2)
