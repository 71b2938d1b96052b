import pytest

from projects.accounts.models import Company, User
from tests.web.support import PASSWORD, form_values


@pytest.fixture
def admin(outsider):
    User.objects.filter(pk=outsider.user.pk).update(is_staff=True, is_superuser=True)
    return outsider


def send(client, url, **changes):
    drawn = form_values(client.get(url))
    untouched = {name: value for name, value in drawn.items() if name not in {"groups", "user_permissions"}}
    return client.post(url, {name: value for name, value in (untouched | changes).items() if value is not None})


def test_an_owner_is_not_an_admin(owner):
    assert owner.get("/admin/accounts/user/").url.startswith("/admin/login/")


def test_an_admin_adds_a_company_with_its_owner(admin, client):
    passwords = {"password1": PASSWORD, "password2": PASSWORD}
    assert "already exists" in send(admin, "/admin/accounts/user/add/", email="Outsider@example.com", **passwords).text
    send(admin, "/admin/accounts/user/add/", email="Eva@example.com", **passwords)
    assert "needs an owner" in send(admin, "/admin/accounts/company/add/", name="Termosol").text
    eva = {"memberships-0-user": User.objects.get(email="eva@example.com").pk, "memberships-0-role": "owner"}
    send(admin, "/admin/accounts/company/add/", name="Termosol", **eva)
    assert "Termosol" in client.post("/login/", {"username": "eva@example.com", "password": PASSWORD}, follow=True).text


def test_the_admin_keeps_the_last_owner_too(admin, owner, reader, company):
    users, company_url = "/admin/accounts/user", f"/admin/accounts/company/{company.pk}/change/"
    assert "needs an owner" in send(admin, f"{users}/{owner.user.pk}/change/", is_active=None).text
    assert "needs an owner" in send(admin, company_url, **{"memberships-0-DELETE": "on"}).text
    assert admin.post(f"{users}/{owner.user.pk}/delete/", {"post": "yes"}).status_code == 403
    assert admin.post(f"{users}/{reader.user.pk}/delete/", {"post": "yes"}).status_code == 302


def test_an_admin_deletes_a_company_with_its_work(admin, owner, company, project):
    assert "Sol Andino" in admin.get("/admin/accounts/company/").text
    admin.post(f"/admin/accounts/company/{company.pk}/delete/", {"post": "yes"})
    assert [each.name for each in Company.objects.all()] == ["Otra Empresa"]
