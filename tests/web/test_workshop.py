import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from engine.simulation.run import simulate
from projects.accounts.scope import scope
from projects.catalogue.models import Item, Price
from projects.workshop.models import Study
from tests.engine.workshop.logs import as_csv, made_up_rows
from tests.support import CASES, SHARED
from tests.web.support import form_values, pdf_text, send

AWKWARD = "<img src=x>Peña & %{x}"


def start(client, kind):
    return client.post("/workshop/new/", {kind: ""})["Location"]


def upload(client, content, name="log.csv"):
    return client.post("/workshop/upload/", {"file": SimpleUploadedFile(name, content)})


def test_a_flat_plate_is_saved_as_typed_and_a_bad_value_is_kept_on_the_page(owner):
    url = start(owner, "flat_plate")
    assert send(owner, url, width_m="0,9", coating="selective").context["result"].area_m2 == pytest.approx(1.8)
    refused = send(owner, url, inner_mm="14", width_m="1.1")
    assert refused.context["form"].errors == {"inner_mm": ["Cannot exceed the outer diameter, 12.7 mm"]}
    assert form_values(refused)["width_m"] == "1.1"
    assert Study.objects.get().settings["width_m"] == 0.9


def test_a_second_editor_does_not_overwrite_the_first(owner, designer):
    url = start(owner, "flat_plate")
    stale = form_values(designer.get(url))
    send(owner, url, width_m="0.9")
    assert "Someone else changed this" in designer.post(url, stale | {"width_m": "1.2"}).text


@pytest.mark.parametrize("name", ["flat-plate", "cpc"])
def test_a_construction_file_comes_in_survives_the_form_and_goes_out(owner, heliodraft, tmp_path, name):
    url = upload(owner, (CASES / f"{name}.json").read_bytes(), f"{name}.json")["Location"]
    assert not send(owner, url).context["form"].errors
    (saved := tmp_path / "saved.json").write_bytes(owner.get(f"{url}construction.json").content)
    before, after = (json.loads(heliodraft("collector", path, "--json")[1]) for path in (CASES / f"{name}.json", saved))
    assert after | {"collector": None} == before | {"collector": None}


def test_saving_to_the_catalogue_updates_one_item_that_is_never_certified(owner, outsider):
    url = start(owner, "flat_plate")
    send(owner, url, **{f"pressures_{i}": bar for i, bar in enumerate((16, 10, 6, 4))})
    send(owner, f"{url}catalogue/", price="210")
    item = Item.objects.get(origin="calculated")
    assert item.spec["collector"]["pressure_at_temperature"][3] == [80, 4]
    assert owner.get(url).context["is_current"]
    assert not send(owner, url, coating="selective").context["is_current"]
    send(owner, f"{url}catalogue/")
    assert Item.objects.get(origin="calculated").spec["collector"]["a1_w_m2k"] < item.spec["collector"]["a1_w_m2k"]
    assert Price.objects.get(item=item).amount == 210
    assert "origin" in send(owner, item.get_absolute_url(), origin="certified", certificate="X").context["form"].errors
    assert outsider.get(item.get_absolute_url()).status_code == 404
    owner.post(f"{url}delete/")
    assert (Study.objects.count(), Item.objects.filter(origin="calculated").count()) == (0, 1)


def test_a_cpc_takes_its_acceptance_angle_and_schedule_into_a_design(owner, option):
    url = start(owner, "cpc")
    assert owner.get(f"{url}template/").content.startswith(b"<svg width=")
    assert owner.get(f"{url}template/?format=dxf").content.endswith(b"EOF\n")
    result = send(owner, url).context["result"]
    send(owner, f"{url}catalogue/")
    item = Item.objects.get(origin="calculated")
    assert item.name == "CPC 1"
    send(owner, item.get_absolute_url(), price="300")  # the catalogue's own form must lose neither
    send(owner, option.get_absolute_url(), collector=item.pk)
    option.refresh_from_db()
    design = option.design()
    assert design.array.monthly_tilt_deg == result.monthly_tilt_deg
    assert design.array.schedule_latitude_deg == -4
    assert design.collector.iam_transverse == ((10.75, 1), (11.25, 0))
    assert 0.1 < simulate(design).solar_fraction < 0.6


def test_the_envelope_can_be_taken_off_and_put_back(owner):
    url = start(owner, "cpc")
    assert send(owner, url, evacuated="").context["result"].gap_factor == 1
    assert "evacuated" not in form_values(owner.get(url))
    assert send(owner, url, evacuated="on").context["result"].gap_factor < 1


def test_a_log_is_mapped_fitted_and_listed_as_tested(owner):
    url = upload(owner, as_csv(made_up_rows(), list("ABCDEFG")))["Location"]
    assert "cannot give an efficiency" in owner.get(url).text
    assert owner.post(f"{url}catalogue/", {"name": "Too soon"})["Location"] == url
    columns = dict(zip(("irradiance", "ambient", "inlet", "outlet", "flow"), "CDEFG", strict=True))
    page = send(owner, url, area_m2="2", flow_unit="kg_s", model="curve", **columns)
    assert page.context["result"].fit.eta0.value == pytest.approx(0.72, abs=0.005)
    send(owner, f"{url}catalogue/")
    assert "log.csv" in Item.objects.get(origin="tested").source


def test_unclear_dates_are_asked_about(owner):
    rows = [[f"0{int(row[0][-2:]) - 13}/06/2024", *row[1:]] for row in made_up_rows()]
    url = upload(owner, as_csv(rows))["Location"]
    assert "Order of the dates: the dates do not show" in owner.get(url).text
    assert send(owner, url, date_order="day_first").context["result"].days[1].start == "2024-06-02 11:00"


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("notes.csv", b"only words", "No readings were found"),
        ("photo.csv", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(200)), "not a text file"),
        ("plate.json", b'{"kind": "flat_plate"}', "ength_m: is required"),
    ],
    ids=range(3),
)
def test_a_bad_upload_says_why(owner, name, content, words):
    assert words in upload(owner, content, name).text
    assert not Study.objects.exists()


@pytest.mark.shared
def test_puno_is_flagged_on_its_page(owner):
    url = upload(owner, (SHARED / "reference" / "puno-air-heater-10min.csv").read_bytes())["Location"]
    typed = {"area_m2": "1,67", "fluid": "air", "altitude_m": "3832", "duct_m2": "0.0080119", "steady": ""}
    page = send(owner, url, only_0='["type", "I"]', **typed).text
    assert all(words in page for words in ("572.4", "0.601 ±", "13.35 ±", "physically impossible"))
    assert "Save to the catalogue" not in page
    assert form_values(owner.get(url))["only_0"] == '["type", "I"]'


@pytest.mark.shared
def test_sangolquis_two_collectors_stand_side_by_side(owner):
    url = upload(owner, (SHARED / "reference" / "sangolqui-test-days.csv").read_bytes())["Location"]
    send(owner, owner.post(f"{url}copy/")["Location"], mean="t_mean_heliocol_c")
    page = owner.get("/workshop/compare/", {"study": Study.objects.values_list("pk", flat=True)})
    assert re.search(r"Mean fluid.*?48\.4.*?39\.1", page.text, re.DOTALL)
    assert [len(chart["data"]) for chart in page.context["charts"]] == [2]


def test_names_and_headings_stay_text_and_a_comparison_is_of_ones_own(owner, outsider, other_company):
    headings = ["Date", "Time", "G", "Ta", "Ti", "To", "Flow kg/s <img src=x>"]
    urls = [
        start(owner, "flat_plate"),
        start(owner, "cpc"),
        upload(owner, as_csv(made_up_rows(), headings))["Location"],
    ]
    pages = [send(owner, url, name=AWKWARD, area_m2="2") for url in urls]
    keys = {"study": list(Study.objects.values_list("pk", flat=True))}
    pages += [owner.get("/workshop/"), owner.get("/workshop/compare/", keys)]
    assert all("Peña" in page.text and "<img src=x" not in page.text for page in pages)
    assert {trace["name"] for trace in pages[-1].context["charts"][0]["data"]} == {
        "&lt;img src=x&gt;Peña &amp; &#37;{x}"
    }
    assert outsider.get("/workshop/compare/", keys)["Location"] == "/workshop/"
    assert "Peña" not in outsider.get("/workshop/").text
    with scope(other_company):
        assert not Study.objects.exists()


def stat(page, label):
    return page.locator(".stats > div", has=page.get_by_text(label, exact=True)).locator("dd").first


def test_from_a_collectors_construction_to_a_quote_on_a_phone(live_server, transactional_db, owner, option, open_page):
    page = open_page(live_server.url, member=owner, phone=True)
    page.goto("/")
    page.get_by_role("link", name="Workshop").click()
    page.get_by_role("button", name="New flat plate").click()
    expect(page.locator(".js-plotly-plot")).to_have_count(4)
    painted = stat(page, "Stagnation").inner_text()
    page.get_by_label("Name", exact=True).fill("Andino 2")
    page.get_by_label("Tube spacing").fill("5")
    expect(page.locator("#id_pitch_mm_error")).to_contain_text("the tubes would overlap")
    page.get_by_label("Tube spacing").fill("125")
    page.get_by_label("Coating").select_option("black_nickel")
    expect(page.locator(".drawing")).to_contain_text("Black nickel")
    expect(page.locator(".drawing")).to_contain_text("8 tubes of 12.7 mm, every 125 mm")
    expect(stat(page, "Stagnation")).not_to_have_text(painted)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.get_by_role("link", name="Save to the catalogue").click()
    page.get_by_label("Your cost").fill("245")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("link", name="Sol Andino Andino 2")).to_be_visible()

    page.goto(option.get_absolute_url())
    before = stat(page, "Solar fraction").inner_text()
    page.get_by_label("Collector", exact=True).select_option(label="Sol Andino Andino 2 (ours)")
    expect(stat(page, "Solar fraction")).not_to_have_text(before)
    page.get_by_role("link", name="Quote", exact=True).click()
    page.get_by_role("button", name="Preview the proposal").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    assert "Sol Andino Andino 2" in pdf_text(download.value.path().read_bytes())
    page.get_by_role("link", name="Go to the quote").click()
    page.get_by_role("button", name="Issue the quote").click()
    client = open_page(live_server.url, phone=True)
    client.goto(page.get_by_label("The client's link").input_value())
    expect(client.locator("main")).to_contain_text("Sol Andino Andino 2")
