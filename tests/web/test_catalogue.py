from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from projects.catalogue.importing import plan
from projects.catalogue.models import Item, Price, Upload
from projects.catalogue.sheets import read_items
from projects.catalogue.specs import validate_spec
from tests.support import SHARED
from tests.web.support import form_values, send

KEYMARK = {
    "name": "FHW",
    "rating": "mean",
    "area_m2": "2,5",
    "eta0": "0,745",
    "a1": "2,067",
    "a2": "0,009",
    "modifier": "k50",
    "k50": "0,9",
}


def upload(client, content, **typed):
    return client.post("/catalogue/uploads/", {"file": SimpleUploadedFile("items", content)} | typed, follow=True)


def confirm(client, preview):
    client.post(preview.request["PATH_INFO"])


def own():
    return Item.objects.exclude(company=None)


def test_every_starter_item_is_valid_and_a_real_one_names_its_source(company):
    for item in Item.objects.all():
        validate_spec(item.kind, item.spec)
        assert item.source or item.name.startswith("Generic")


def test_a_collector_from_a_keymark_or_an_srcc_sheet(owner):
    send(owner, "/catalogue/new/", **KEYMARK)
    send(
        owner,
        "/catalogue/new/",
        **KEYMARK | {"name": "OG", "rating": "inlet", "a1": "-3,4", "modifier": "b0", "b0": "0,19"},
    )
    keymark, srcc = (item.spec["collector"] for item in own())
    assert keymark["b0"] == pytest.approx(0.1 / (1 / 0.642788 - 1), abs=1e-4)
    assert (srcc["a1_w_m2k"], srcc["b0"]) == (3.4, 0.19)
    refused = send(owner, "/catalogue/new/", **KEYMARK | {"modifier": "b0", "b0": "0,94"})
    assert "modifier at 50°" in refused.context["form"].errors["b0"][0]
    assert send(owner, "/catalogue/new/", **KEYMARK | {"area_m2": "-2"}).context["form"].errors["area_m2"]


@pytest.mark.parametrize(
    "key",
    [
        "chromagen-pa-f",
        "generic-20-evacuated-tubes",
        "chromagen-dc-300",
        "generic-flat-plate-kit-300-l",
        "generic-circulator-6-m",
        "generic-vessel-18-l",
    ],
)
def test_saving_an_own_item_untouched_keeps_its_figures(owner, company, key):
    item = Item.objects.get(key=key)
    Item.objects.filter(pk=item.pk).update(company=company)
    assert send(owner, item.get_absolute_url(), price="12,50").status_code == 302
    assert validate_spec(item.kind, Item.objects.get(pk=item.pk).spec) == validate_spec(item.kind, item.spec)


def test_a_company_prices_a_global_item_but_cannot_change_it(owner, outsider, option):
    url = option.collector.get_absolute_url()
    owner.post(url, {"price": "777", "name": "Mine"})
    assert (Price.objects.get().amount, Item.objects.get(pk=option.collector_id).name) == (777, option.collector.name)
    assert "777" not in outsider.get(url).text
    upload(owner, b"kind,name,part\nvessel,Mine,vessel/18", is_global="on")
    assert owner.get("/catalogue/uploads/").context["form"].fields.keys() == {"file"}


@pytest.mark.parametrize(("kind", "language"), [("xlsx", "en"), ("csv", "en"), ("csv", "es")])
def test_an_export_imports_again_with_nothing_to_change(owner, kind, language):
    send(owner, "/catalogue/new/", **KEYMARK | {"name": "=1+1", "price": "1.400"})
    exported = owner.get(f"/catalogue/export/?format={kind}", headers={"Accept-Language": language}).content
    assert upload(owner, exported).context["counts"] == {"same": Item.objects.count()}


def test_an_import_waits_for_confirmation_reports_by_row_and_never_doubles(owner):
    table = "Kind;Maker;Name;Price;tank.volume_l\ntank;Ñ;T1;900,5;200\ntank;Ñ;T2;1;-5\ncollector;chromagen;pa-f;700\ntank;ñ;t1;3;200"
    preview = upload(owner, table.encode("cp1252"))
    assert preview.context["counts"] == {"new": 1, "changed": 1, "refused": 2}
    assert "tank.volume_l: Line 3: -5 is outside" in preview.text
    assert not own().exists()
    confirm(owner, preview)
    confirm(owner, upload(owner, table.encode("utf-16")))
    assert (own().count(), sorted(Price.objects.values_list("amount", flat=True))) == (1, [700, Decimal("900.5")])
    assert "Did you mean tank.volume_l?" in upload(owner, b"kind,name,volume_l\ntank,T,5").text


@pytest.mark.shared
def test_sams_srcc_library_imports_as_it_is(owner):
    preview = upload(owner, (SHARED / "reference" / "srcc-sample.csv").read_bytes())
    assert [change.entry["line"] for change in preview.context["page"] if change.action == "refused"] == [
        13,
        14,
        15,
        16,
    ]
    confirm(owner, preview)
    first = own().get(certificate="SRCC OG-100 2002001E").spec["collector"]
    assert (own().count(), first["rating"], first["eta0"], first["test_flow_l_h_m2"]) == (9, "inlet", 0.691, 47.2)


def test_an_admin_edits_with_history_and_retires_without_breaking_a_design(owner, option):
    type(owner.user).objects.update(is_staff=True, is_superuser=True)
    url = f"/admin/catalogue/item/{option.collector_id}/"
    assert "<polyline" in owner.get(url + "change/").text
    assert "collector.eta0" in send(owner, url + "change/", spec='{"collector": {"area_m2": 2}}').text
    owner.post("/admin/catalogue/item/", {"action": "retire", "_selected_action": option.collector_id})
    assert "retired: False → True" in owner.get(url + "history/").text
    assert send(owner, option.get_absolute_url(), count="4").context["calculated"]
    assert f'value="{option.collector_id}"' not in owner.get("/catalogue/choices/?kind=collector").text


def test_comparing_collectors_at_a_site(owner, project):
    plate, mat = (Item.objects.get(key=key) for key in ("chromagen-pa-f", "generic-unglazed-pool-mat-4-m2"))
    yields = {
        item: [per_m2 for _, per_m2 in row]
        for item, row in owner.get(f"/catalogue/compare/?item={plate.pk}&item={mat.pk}").context["rows"]
    }
    assert yields[plate][0] > yields[plate][1] > yields[plate][2] > 10 * yields[mat][2]


def many_collectors(count):
    spec = Item.objects.get(key="chromagen-pa-f").spec
    Item.objects.bulk_create(Item(kind="collector", name=f"Model {i}", spec=spec).indexed() for i in range(count))


@pytest.mark.parametrize("path", ["/catalogue/", "/options/{}/", "/options/{}/best/"])
def test_5000_items_add_no_query_and_little_page(owner, option, path, django_assert_max_num_queries):
    url = path.format(option.pk)
    with django_assert_max_num_queries(40) as small:
        before = len(owner.get(url).content)
    many_collectors(5000)
    with django_assert_max_num_queries(len(small)):
        assert len(owner.get(url).content) < before + 20_000


def test_a_long_menu_is_searched(page, owner, option):
    many_collectors(100)
    page.goto(option.get_absolute_url())
    page.get_by_role("searchbox").fill("model 87")
    expect(page.locator("#id_collector option")).to_have_count(2)
    page.get_by_label("Collector", exact=True).select_option(label="Model 87")
    page.get_by_role("link", name="Savings").click()
    page.wait_for_url("**/savings/")
    assert form_values(owner.get(option.get_absolute_url()))["collector"] == str(Item.objects.get(name="Model 87").pk)


def test_an_import_cannot_pass_a_workshops_collector_off_as_certified(company):
    spec = Item.objects.get(key="chromagen-pa-f").spec
    Item.objects.create(company=company, kind="collector", name="Ours", origin="calculated", spec=spec)
    upload = Upload.objects.create(name="items.csv", rows=read_items(b"kind,name,origin\ncollector,Ours,certified"))
    assert [change.action for change in plan(upload)] == ["refused"]


def test_two_people_pricing_one_item_do_not_overwrite_each_other(owner, designer):
    url = Item.objects.get(key="chromagen-pa-f").get_absolute_url()
    opened = form_values(designer.get(url))
    send(owner, url, price="800")
    assert "Someone else changed this" in designer.post(url, opened | {"price": "700"}).text
    assert form_values(owner.get(url))["price"] == "800"
    designer.post(url, opened | {"price": "700", "overwrite": "1"})
    assert form_values(owner.get(url))["price"] == "700"


def test_a_spanish_price_list_prices_the_items_that_it_names(company):
    rows = read_items("Tipo;Fabricante;Modelo;Precio\nTanque;;Genérico: tanque de 200 L;650,50".encode("cp1252"))
    (change,) = plan(Upload.objects.create(name="precios.csv", rows=rows))
    assert (change.action, change.item.key, float(change.price)) == ("changed", "generic-tank-200-l", 650.5)
