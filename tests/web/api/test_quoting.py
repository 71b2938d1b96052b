"""The catalogue, prices, lines and quotes."""

from decimal import Decimal

import pytest
from django.core import mail

from projects.catalogue.models import Item
from projects.quotes.models import Quote
from tests.web.api.support import ITEMS, Api, faults, issued, png
from tests.web.support import pdf_text

TANK = {"kind": "tank", "name": "T", "spec": {"tank": {"volume_l": 100}}}


def test_a_global_item_takes_only_a_price_and_it_stays_private(api, outsider, option):
    path = f"catalogue/{option.tank_id}/"
    assert api.call("PATCH", path, api.get(path) | {"price": "12.5"})["price"] == "12.50"
    assert faults(api.edit(path, 400, name="Mine", price="1")) == ["name"]
    assert (api.get(path)["price"], Api(outsider).get(path)["price"]) == ("12.50", None)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"spec": {}}, "spec.tank"),
        ({"spec": {"tank": {"volume_l": 1}}}, "spec.tank.volume_l"),
        ({"spec": TANK["spec"] | {"loop": {"pipes": [{"side": "hot", "length_m": 1}]}}}, "spec.loop.pipes"),
        ({"origin": "certified"}, "certificate"),
        ({"origin": "tested"}, "origin"),
        ({"kind": "vessel", "spec": {}, "part": "anything"}, "part"),
        ({"price": "-1"}, "price"),
    ],
)
def test_an_unsound_item_is_refused(api, changes, field):
    assert faults(api.post("catalogue/", TANK | changes, 400)) == [field]
    assert api.get("catalogue/?own=true")["count"] == 0


def test_a_workshops_figures_cannot_be_passed_off_as_certified(api, company):
    item = Item.objects.create(company=company, origin="calculated", **TANK)
    assert faults(api.edit(f"catalogue/{item.pk}/", 400, origin="certified", certificate="1")) == ["origin"]


def test_an_upload_changes_nothing_until_it_is_confirmed(api):
    upload = api.upload("catalogue-uploads/", ITEMS)
    assert [change["action"] for change in upload["changes"]] == ["new", "refused"]
    assert api.get("catalogue/?q=andes")["count"] == 0
    assert api.post(f"catalogue-uploads/{upload['id']}/confirm/", None, 200) == {"touched": 1}
    assert api.get("catalogue/?q=andes")["results"][0]["price"] == "310.50"
    again = api.upload("catalogue-uploads/", api.raw("GET", "catalogue/export/?own=true").content)
    assert [change["action"] for change in again["changes"]] == ["same"]


def test_collectors_compare_as_on_the_page(api, owner, option):
    query = f"?item={option.collector_id}&site={option.project.site_id}"
    shown = owner.get(f"/catalogue/compare/{query}").context["rows"][0][1]
    assert [row["yield_kwh"] for row in api.get(f"catalogue/compare/{query}")] == [kwh for kwh, _per_m2 in shown]


def test_lines_that_were_not_typed_keep_following_the_price_list(api, project):
    design = api.post("designs/", {"project": project.pk})
    path = f"designs/{design['id']}/lines/"
    before = api.get(path)
    crane = {"description": "Crane", "quantity": 2, "unit_cost": "50"}
    after = api.call("PUT", path, before | {"lines": [*before["lines"], crane]})
    assert Decimal(after["pricing"]["total"]) - Decimal(before["pricing"]["total"]) == 100
    api.edit(f"catalogue/{design['collector']}/", price="777")
    assert api.get(path)["lines"][0]["unit_cost"] == "777.00"
    assert api.call("PUT", path, before, 409)["code"] == "conflict"
    assert faults(api.call("PUT", path, after | {"lines": [crane, {"key": "gone"}]}, 400)) == ["lines.1.key"]
    assert api.call("PUT", path, after | {"lines": []})["lines"][-1]["key"] == "labour"


def test_finance_and_draft_move_the_money(api, project, option):
    path, money = f"projects/{project.pk}/", f"designs/{option.pk}/money/"
    before = api.get(money)
    api.edit(f"{path}draft/", tax_pct=15, designs=[option.pk])
    assert float(api.get(money)["pricing"]["total"]) == pytest.approx(
        1.15 * float(before["pricing"]["total"]), abs=0.01
    )
    api.edit(f"{path}finance/", price=None)
    assert api.get(money)["savings"] is None
    assert faults(api.edit(f"{path}finance/", 400, values={"loan": {"years": 3}})) == ["values.loan.share"]
    assert faults(api.edit(f"{path}draft/", 400, margin_pct=96, designs=[option.pk + 1])) == ["designs", "margin_pct"]
    assert faults(api.edit(f"{path}draft/", 400, language="")) == ["language"]


def test_figures_that_changed_after_they_were_read_are_not_issued(api, project):
    seen = api.get(f"projects/{project.pk}/offer/")["fingerprint"]
    api.edit(f"projects/{project.pk}/draft/", discount_pct=5)
    assert api.post("quotes/", {"project": project.pk, "fingerprint": seen}, 409)["code"] == "conflict"
    assert not Quote.objects.exists()


def test_issuing_over_an_error_needs_a_reason(api, project, option):
    api.edit(f"designs/{option.pk}/", settings=option.settings | {"loop": {"kind": "thermosiphon", "vessel_l": 2}})
    assert api.get(f"projects/{project.pk}/offer/")["blocking"][0]["level"] == "error"
    assert faults(issued(api, project.pk, 400)) == ["override_reason"]
    quote = issued(api, project.pk, override_reason="They have one")
    assert api.get(f"quotes/{quote['id']}/record/")["override_reason"] == "They have one"


def test_pdfs_are_made_in_the_background_under_the_letterhead(api, project, work):
    letterhead = api.edit("letterhead/", terms="Half in advance", colour="#aa3300")
    assert api.upload("letterhead/logo/", png(), 200, version=letterhead["version"])["logo_png"]
    assert faults(api.upload("letterhead/logo/", b"<svg/>", 400, version=0)) == ["file"]
    assert faults(api.edit("letterhead/", 400, colour="red")) == ["colour"]
    quote, preview = issued(api, project.pk), api.post("documents/", {"project": project.pk, "type": "proposal"}, 202)
    paths = f"quotes/{quote['id']}/proposal/", f"documents/{preview['id']}/pdf/"
    assert [api.raw("GET", path).status_code for path in paths] == [202, 409]
    work()
    for path in paths:
        assert "Half in advance" in pdf_text(api.raw("GET", path, headers={"Accept": "application/pdf"}).content)


def test_the_link_is_mailed_revoked_and_renewed(api, client, project, settings):
    quote, settings.MAIL_CONFIGURED = issued(api, project.pk), True
    path = f"quotes/{quote['id']}/"
    api.post(f"{path}mail/", None, 409)
    api.edit(f"projects/{project.pk}/", client_email="ana@example.com")
    api.post(f"{path}mail/", None, 204)
    assert quote["link"] in mail.outbox[0].body
    api.delete(f"{path}link/")
    assert api.get(path)["link"] is None
    renewed = api.post(f"{path}link/", None, 200)["link"]
    assert [client.get(link).status_code for link in (quote["link"], renewed)] == [404, 200]
