from functools import partial

import pytest
from django.test import Client
from django.utils import timezone
from playwright.sync_api import expect

from projects.accounts import members
from projects.accounts.models import Company, Invitation, Membership, User
from tests.web.support import PASSWORD, form_values

NEWCOMER = {"name": "Luis", "password": PASSWORD}


def invite(client, email="luis@example.com", role="designer"):
    return client.post("/company/", {"invite-email": email, "invite-role": role}, follow=True)


def link():
    return Invitation.objects.get().get_absolute_url()


def member_url(client, action):
    return f"/company/members/{client.user.memberships.get().pk}/{action}/"


def company_values(client):
    return {name: value for name, value in form_values(client.get("/company/")).items() if "invite" not in name}


def test_two_edits_of_the_company_keep_each_other(owner, company):
    drawn = company_values(owner)
    owner.post("/company/", drawn | {"name": "Sol Costeño"})
    owner.post("/company/", drawn | {"currency": "PEN"})
    assert Company.objects.values_list("name", "currency").get() == ("Sol Costeño", "PEN")


def test_only_its_owners_manage_a_company(owner, designer, reader, outsider):
    invite(owner)
    withdraw = f"/company/invitations/{Invitation.objects.get().pk}/withdraw/"
    for url in [member_url(reader, "role"), member_url(reader, "remove"), withdraw]:
        statuses = [each.post(url, {"role": "owner"}).status_code for each in (designer, reader, outsider, Client())]
        assert statuses == [403, 403, 404, 302]
    assert (designer.get("/company/").status_code, invite(designer).status_code) == (403, 403)
    assert "luis@example.com" not in outsider.get("/company/").text
    assert reader.user.memberships.get().role == "read_only"


def test_a_newcomer_joins_by_link_once(owner, client, company, mailoutbox):
    page, url = invite(owner, "Luis@Example.com", "read_only"), link()
    assert f"http://testserver{url}" in page.text
    assert mailoutbox == []
    assert "too common" in client.post(url, NEWCOMER | {"password": "password"}).text
    assert "You have joined Sol Andino" in client.post(url, NEWCOMER, follow=True).text
    luis = company.memberships.get(user__email="luis@example.com")
    assert (luis.role, luis.user.name, luis.user.is_staff) == ("read_only", "Luis", False)
    assert Client().post(url, NEWCOMER).status_code == 404


def test_an_invitation_is_mailed_once_for_a_double_click(owner, mailed):
    Company.objects.update(name="Sol & Luna\nS.A.")
    invite(owner)
    invite(owner)
    (message,) = mailed
    assert message.to == ["luis@example.com"]
    assert "Sol & Luna S.A." in message.subject
    assert f"https://solar.example.com{link()}" in message.body


def test_the_link_is_still_offered_when_the_mail_fails(owner, mailed, monkeypatch):
    def refuse(*args):
        raise ConnectionRefusedError

    monkeypatch.setattr("projects.accounts.mail.send_mail", refuse)
    page = invite(owner).text
    assert "could not be sent" in page
    assert link() in page


def test_a_link_never_opens_an_existing_account(owner, outsider, client, company):
    invite(owner, outsider.user.email)
    for stranger in (client, owner):
        assert "already has an account" in stranger.post(link(), NEWCOMER | {"password": "another-one-9"}).text
    assert company.memberships.count() == 1
    assert "Switch to Otra Empresa" in outsider.post(link(), follow=True).text
    assert User.objects.get(pk=outsider.user.pk).check_password(PASSWORD)


@pytest.mark.parametrize("end", ["expired", "withdrawn", "replaced", "sender demoted", "sender removed"])
def test_an_invitation_ends(owner, designer, client, end):
    owner.post(member_url(designer, "role"), {"role": "owner"})
    invite(designer)
    url = link()
    assert url not in owner.get("/company/").text  # or it would outlive this owner's removal
    {
        "expired": lambda: Invitation.objects.update(created_at=timezone.now() - Invitation.LIFETIME),
        "withdrawn": lambda: owner.post(f"/company/invitations/{Invitation.objects.get().pk}/withdraw/"),
        "replaced": lambda: invite(owner, role="read_only"),
        "sender demoted": lambda: owner.post(member_url(designer, "role"), {"role": "designer"}),
        "sender removed": lambda: owner.post(member_url(designer, "remove")),
    }[end]()
    assert client.post(url, NEWCOMER).status_code == 404


@pytest.mark.parametrize(("email", "why"), [("Owner@example.com", "already a member"), ("luis", "valid email")])
def test_a_bad_invitation_is_explained_and_kept(owner, email, why):
    page = invite(owner, email)
    assert why in page.text
    assert form_values(page)["invite-email"] == email
    assert not Invitation.objects.exists()


def test_invitations_are_rationed(owner, monkeypatch):
    monkeypatch.setattr(members, "INVITATIONS_A_DAY", 1)
    invite(owner)
    assert "invitations a day" in invite(owner, "eva@example.com").text


def test_a_new_role_and_a_removal_take_effect_at_once(owner, designer, project):
    owner.post(member_url(designer, "role"), {"role": "read_only"})
    assert designer.post(project.get_absolute_url()).status_code == 403
    assert designer.get(project.get_absolute_url()).status_code == 200
    owner.post(member_url(designer, "remove"))
    assert designer.get(project.get_absolute_url()).status_code == 403
    assert owner.get(project.get_absolute_url()).status_code == 200


@pytest.mark.parametrize("action", ["role", "remove"])
def test_the_last_active_owner_stays(owner, designer, action):
    Membership.objects.update(role="owner")
    User.objects.filter(pk=designer.user.pk).update(is_active=False)
    step_down = partial(owner.post, member_url(owner, action), {"role": "designer"}, follow=True)
    assert "needs an owner" in step_down().text
    User.objects.update(is_active=True)
    assert step_down().status_code == 200
    assert members.owners().get().user == designer.user


def test_two_owners_who_step_down_together_leave_one(together, owner, designer):
    for _ in range(5):
        Membership.objects.update(role="owner")
        together(*(partial(each.post, member_url(each, "role"), {"role": "designer"}) for each in (owner, designer)))
        assert members.owners().count() == 1


def test_switching_company_changes_what_is_seen(owner, other_company, project):
    switch = f"/companies/{other_company.pk}/switch/"
    assert owner.post(switch).status_code == 404
    Membership.objects.create(user=owner.user, company=other_company, role="owner")
    stale = company_values(owner)
    owner.post(switch)
    assert owner.get(project.get_absolute_url()).status_code == 404
    assert "You have switched company" in owner.post("/company/", stale | {"name": "Wrong one"}).text
    assert not Company.objects.filter(name="Wrong one").exists()


def test_inviting_and_joining_on_phones_in_spanish(live_server, transactional_db, owner, open_page):
    phone = partial(open_page, live_server.url, phone=True, locale="es")
    page = phone(member=owner, permissions=["clipboard-read", "clipboard-write"])
    page.goto("/")
    page.locator(".top .menu > summary").click()
    page.get_by_role("link", name="Empresa y miembros").click()
    page.get_by_label("Correo electrónico").fill("luis.con.una.direccion.bastante.larga@instalaciones.example.com")
    page.get_by_role("button", name="Invitar").click()
    page.get_by_role("button", name="Copiar").click()
    expect(page.get_by_role("button", name="Copiado")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    luis = phone()
    luis.goto(page.evaluate("navigator.clipboard.readText()"))
    luis.get_by_label("Su nombre").fill("Luis")
    luis.get_by_label("Contraseña").fill(PASSWORD)
    luis.get_by_role("button", name="Aceptar la invitación").click()
    expect(luis.get_by_text("Ya es miembro de Sol Andino")).to_be_visible()
