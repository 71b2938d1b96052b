import base64
import re

from django.test import Client

from projects.accounts.models import Membership, User
from projects.api.models import Token
from tests.support import case_data
from tests.web.api.support import Api
from tests.web.support import PASSWORD

PAGE, PROJECTS = "/account/tokens/", "/api/v1/projects/"


def status_with(authorization):
    return Client().get(PROJECTS, headers={"Authorization": authorization}).status_code


def test_a_token_is_shown_once_stored_hashed_and_revoked(reader):
    secret = re.search(r"hd_[\w-]{43}", reader.post(PAGE, {"name": "CRM"}).text)[0]
    assert secret not in reader.get(PAGE).text
    assert secret[3:20] not in str(Token.objects.values().get())
    assert status_with(f"Bearer {secret}") == 200
    assert "last used" in reader.get(PAGE).text
    reader.post(f"{PAGE}{Token.objects.get().pk}/revoke/")
    assert status_with(f"Bearer {secret}") == 401


def test_a_reload_makes_no_second_token_and_there_is_a_limit(owner):
    owner.post(PAGE, {"name": "0"})
    assert "already have a token" in owner.post(PAGE, {"name": "0"}).text
    replies = [owner.post(PAGE, {"name": str(number + 1)}) for number in range(Token.MOST)]
    assert "Revoke one first" in replies[-1].text
    assert Token.objects.count() == Token.MOST


def test_only_an_owner_sees_and_revokes_a_colleagues_token(owner, designer, reader, outsider):
    url = f"{PAGE}{Api(designer).token.pk}/revoke/"
    assert [url in member.get(PAGE).text for member in (owner, designer, reader, outsider)] == [1, 1, 0, 0]
    assert [member.post(url).status_code for member in (reader, outsider, owner)] == [404, 404, 302]
    assert not Token.objects.exists()


def test_a_token_follows_its_members_role_and_ends_with_them(designer):
    api, client = Api(designer), {"client_name": "Ana"}
    api.post("projects/", client)
    Membership.objects.update(role="read_only")
    api.post("projects/", client, 403)
    User.objects.update(is_active=False)
    api.get("projects/", 401)
    User.objects.update(is_active=True)
    api.get("projects/")
    Membership.objects.all().delete()
    api.get("projects/", 401)


def test_a_read_only_token_calculates_but_does_not_write(owner):
    api = Api(owner, read_only=True)
    api.post("projects/", {"client_name": "Ana"}, 403)
    assert api.post("calculations/size/", case_data("catamayo"), 200)["solar_fraction"] > 0


def test_neither_a_password_nor_a_session_opens_the_api(owner):
    assert status_with("Basic " + base64.b64encode(f"owner@example.com:{PASSWORD}".encode()).decode()) == 401
    reply = owner.get(PROJECTS)
    assert (reply.status_code, reply["WWW-Authenticate"]) == (401, "Bearer")


def test_a_members_tokens_share_one_limit(owner, designer, settings):
    settings.API_PER_MINUTE = {"member": 2, "costly": 0}
    replies = [Api(member).raw("GET", "projects/") for member in (owner, owner, owner, designer)]
    assert [reply.status_code for reply in replies] == [200, 200, 429, 200]
    assert 0 < int(replies[2]["Retry-After"]) <= 60


def test_a_companys_calculations_have_a_tighter_limit(owner, designer, outsider, settings):
    settings.API_PER_MINUTE = {"member": 100, "costly": 1}
    for member, status in ((owner, 200), (designer, 429), (outsider, 200)):
        Api(member).post("calculations/size/", case_data("catamayo"), status)
    Api(designer).get("projects/")
