import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from projects.imports import holding
from projects.imports.models import Import, Part
from projects.sites.models import Climate, Site
from tests.engine.readers.support import SAMPLES, TMY3
from tests.web.sites.support import stored
from tests.web.support import form_values, held_back, send


def sample(name):
    return SimpleUploadedFile(name, (SAMPLES / name).read_bytes())


def meter_page(client, project, name):
    return client.post(f"/projects/{project.pk}/demand/", {"meter": "", "file": sample(name)})["Location"]


def option(client, url, key, value):
    """What the page sends for one of a choice's values."""
    (choice,) = (each for each in client.get(url).context["preview"].choices if each.key == key)
    return {key: [each.value for each in choice.options].index(value)}


def test_nothing_is_saved_until_it_has_been_shown_and_a_second_tap_repeats_nothing(owner, project):
    before = stored(project).site.climate_id
    url = send(owner, f"/projects/{project.pk}/site/", action="import", file=sample("months-wind-kmh.csv"))["Location"]
    page = owner.get(url)
    assert all(words in page.text for words in ("4.88 kWh/m²", "Viento (km/h)", "data-figure"))
    assert stored(project).site.climate_id == before
    for _ in range(2):
        assert owner.post(url, form_values(page) | {"save": ""})["Location"] == f"/projects/{project.pk}/site/"
    site = stored(project).site.to_engine()
    assert (site.monthly.wind_m_s[0], site.source) == (3, "months-wind-kmh.csv")
    assert (Climate.objects.count(), Part.objects.count()) == (2, 0)


def test_a_question_must_be_answered_and_the_ring_outlives_the_meter(owner, project):
    project.demand.values["recirculation"] = {"ua_w_k": 5}
    project.demand.save()
    url = meter_page(owner, project, "meter-home-assistant.csv")
    assert "does not give the unit" in owner.get(url).text
    assert send(owner, url, save="")["Location"] == url
    assert stored(project).demand.values["litres_per_day"] != 200
    send(owner, url, **option(owner, url, "unit", "m3"))
    send(owner, url, save="")
    demand = stored(project).demand.to_engine()
    assert (demand.litres_per_day, demand.recirculation.ua_w_k) == (200, 5)
    assert demand.hourly_weights.index(12) == 8  # 13:00 in UTC, at a site five hours behind


def test_a_choice_that_is_changed_with_the_tap_on_save_is_shown_first(owner, project):
    url = meter_page(owner, project, "meter-temp-column.csv")
    assert send(owner, url, save="", **option(owner, url, "unit", "gal"))["Location"] == url
    assert "757 L" in owner.get(url).text
    send(owner, url, **option(owner, url, "column", "temperatura °C"))
    assert Import.objects.get().choices == {"column": "temperatura °C"}


def test_a_horizons_file_is_shown_before_it_replaces_the_typed_one(owner, project):
    site_url = f"/projects/{project.pk}/site/"
    send(owner, site_url, action="details", horizon="90; 5")
    url = send(owner, site_url, action="details", horizon_file=sample("horizon-distance.csv"))["Location"]
    assert stored(project).site.values["horizon"] == [[90, 5]]
    send(owner, url, save="")
    assert stored(project).site.values["horizon"] == [[90, 35], [180, 8], [270, 14]]


def test_a_long_file_is_read_by_a_worker_with_progress(owner, project, work, monkeypatch):
    monkeypatch.setattr(holding, "MOST_BYTES_AT_ONCE", 100_000)
    upload = SimpleUploadedFile("year.csv", TMY3.read_bytes())
    url = send(owner, f"/projects/{project.pk}/site/", action="import", file=upload)["Location"]
    assert "<progress" in owner.get(url).text
    assert "not been read yet" in owner.post(url, {"save": ""}, follow=True).text
    work()
    assert "km from the site" in owner.get(url).text
    send(owner, url, save="")
    assert stored(project).site.to_engine().hourly is not None


def test_a_site_that_has_moved_has_the_file_read_again(owner, project):
    url = meter_page(owner, project, "meter-utc.csv")
    Site.objects.update(values=project.site.values | {"utc_offset_h": -6})
    assert "The site has changed" in owner.get(send(owner, url, save="")["Location"]).text
    send(owner, url, save="")
    assert stored(project).demand.values["hourly_weights"].index(12) == 7


@pytest.mark.parametrize("content", [b"no table here", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 99])
def test_a_file_that_no_choice_could_mend_is_refused_where_it_was_sent(owner, project, content):
    page = owner.post(f"/projects/{project.pk}/demand/", {"meter": "", "file": SimpleUploadedFile("a.csv", content)})
    assert page.context["meter_form"].errors["file"]
    assert not Import.objects.exists()


def test_old_uploads_make_room_and_one_can_be_discarded(owner, project, monkeypatch):
    monkeypatch.setattr(holding, "MOST_HELD", 2)
    urls = [meter_page(owner, project, "meter-gap.csv") for _ in range(3)]
    owner.post(f"{urls[2]}discard/")
    assert [owner.get(url).status_code for url in urls] == [404, 200, 404]
    assert Part.objects.count() == 1


@pytest.mark.parametrize("script_is_late", [False, True])
def test_an_answer_shows_its_result_at_once(page, project, script_is_late):
    page.goto(f"/projects/{project.pk}/demand/")
    page.get_by_text("A meter's log").first.click()
    page.set_input_files("input[type=file]", SAMPLES / "meter-home-assistant.csv")
    script = held_back(page, "**/imports/review*.js", page.get_by_role("button", name="Read it").click)
    if not script_is_late:
        script.continue_()
        page.wait_for_load_state()
    page.get_by_label("Unit").select_option(label="m³ (best guess)")
    if script_is_late:
        script.continue_()
    expect(page.locator(".stats .lead")).to_contain_text("200 L")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved.")).to_be_visible()
