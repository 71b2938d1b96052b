from urllib.parse import parse_qs, urlsplit

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from projects.designs.models import Project
from projects.sites import services
from projects.sites.models import Climate
from tests.engine.inputs.test_weather_files import TMY3
from tests.support import SHARED
from tests.web.nasa import nasa_reply
from tests.web.support import form_values, send


@pytest.fixture
def fetch(owner, project, work):
    def fetch(name):
        owner.post(f"/projects/{project.pk}/site/climate/", {"service": name})
        work()
        return owner.get(f"/projects/{project.pk}/site/")

    return fetch


def stored(project):
    return Project.objects.get(pk=project.pk)


@pytest.mark.shared
def test_pvgis_is_retried_when_busy_and_then_cached(service, fetch):
    service.replies += [(529, b""), (200, (SHARED / "weather" / "pvgis-45n-8e.json").read_bytes())]
    for page in (fetch("pvgis"), fetch("pvgis")):
        assert round(page.context["summary"].ghi_kwh_m2, 1) == 1435.9
        assert "PVGIS-SARAH3" in page.text
    assert service.asked == ["/api/tmy?lat=-3.98&lon=-79.38&outputformat=json"] * 2


@pytest.mark.parametrize(("unit", "scale"), [("kW-hr/m^2/day", 1), ("MJ/m^2/day", 3.6)])
def test_nasa_power_follows_its_units_and_the_sites_altitude(service, fetch, unit, scale):
    service.replies.append((200, nasa_reply(unit, scale)))
    month = fetch("nasa_power").context["summary"].months[0]
    assert (month.ghi_kwh_m2_day, month.ambient_c) == (1, pytest.approx(6.81 - 0.0065 * (1235 - 1225.66), abs=1e-3))
    assert parse_qs(urlsplit(service.asked[0]).query)["community"] == ["RE"]


@pytest.mark.parametrize(
    ("name", "replies", "cause"),
    [
        ("pvgis", [(429, b"")] * 3, "it is busy"),
        ("pvgis", [(400, b'{"message": "Location over the sea", "status": 400}')], "Location over the sea"),
        ("pvgis", [(200, b"<html>Maintenance</html>")], "not a weather file"),
        ("pvgis", [(None, b"")] * 3, "could not be reached in time"),
        ("nasa_power", [(200, nasa_reply(missing="JUL"))], "no whole year"),
        ("nasa_power", [(422, b'{"messages": ["Bad latitude"]}')], "Bad latitude"),
    ],
)
def test_a_failing_service_is_explained_and_changes_nothing(service, fetch, project, monkeypatch, name, replies, cause):
    monkeypatch.setattr(services, "TIMEOUT_S", (5, 5 if replies[0][0] else 0.2))
    service.replies += replies
    page = fetch(name).text
    assert cause in page
    assert "upload a file, or type the twelve months" in page
    assert stored(project).site.climate_id == project.site.climate_id


def test_an_upload_from_far_away_is_used_and_queried(owner, project):
    url = f"/projects/{project.pk}/site/"
    send(owner, url, action="import", file=SimpleUploadedFile("year.txt", TMY3.read_bytes()))
    assert "km from the site" in owner.get(url).text
    assert owner.get(project.options.get().get_absolute_url()).context["result"].solar_fraction > 0.3


def test_a_failed_import_keeps_what_was_typed_and_stores_nothing(owner, project):
    url = f"/projects/{project.pk}/site/"
    pasted = "Mes;GHI;Temp\n" + "\n".join(f"{month};5,1;20" for month in range(1, 12))
    page = send(owner, url, action="import", pasted=pasted)
    assert "twelve months" in page.context["import_form"].errors["pasted"][0]
    assert form_values(page)["pasted"] == pasted
    page = send(owner, url, action="months", ghi_kwh_m2_day_11="", ambient_c_0="NaN")
    assert page.context["months_form"].errors["ghi_kwh_m2_day"] == ["December: A value is missing."]
    assert form_values(page)["ambient_c_0"] == "NaN"
    assert Climate.objects.count() == 1
    send(owner, url, action="import", pasted=pasted + "\n12;5,1;20")
    assert stored(project).site.to_engine().monthly.ghi_kwh_m2_day == (5.1,) * 12


def test_mains_from_spains_table_and_a_typed_horizon(owner, project):
    send(
        owner,
        f"/projects/{project.pk}/site/",
        action="details",
        mains="spain",
        capital="Madrid",
        altitude_m="655",
        horizon="90; 12,5\n180; 3",
    )
    site = stored(project).site.to_engine()
    assert (site.mains_c[6], site.horizon) == (20, ((90, 12.5), (180, 3)))


def test_coordinates_fill_in_the_zone_and_the_altitude(owner, project):
    owner.post(f"/projects/{project.pk}/site/place/", {"place": "40°25′N 3°42′O"})
    site = stored(project).site
    assert (site.country, site.values["utc_offset_h"], round(site.values["altitude_m"], -2)) == ("ES", 1, 700)


@pytest.mark.parametrize(
    ("typed", "litres"),
    [
        ({"basis": "persons", "building": "hotel_4", "persons": "100"}, 5500),
        ({"basis": "dwellings", "dwellings": "50", "bedrooms": "3", "central": "on"}, 4760),
        ({"basis": "tapping", "profile": "M", "day": "usual"}, 5.845 / 1.163e-3 / 39),
    ],
)
def test_a_demand_from_each_basis(owner, project, typed, litres):
    send(owner, f"/projects/{project.pk}/demand/", **typed, closed="1/8-31/8")
    demand = stored(project).demand.to_engine()
    assert demand.litres_per_day == pytest.approx(litres, abs=0.01)
    assert owner.get(project.options.get().get_absolute_url()).context["result"].months[7].demand_kwh == 0


def test_hot_water_colder_than_the_mains_is_refused_at_its_field(owner, project):
    page = send(owner, f"/projects/{project.pk}/demand/", temperature_c="20,5", litres_per_day="750")
    assert "mains water" in page.context["form"].errors["temperature_c"][0]
    assert form_values(page)["litres_per_day"] == "750"
    assert stored(project).demand.values["temperature_c"] == 60


def test_a_meters_log_becomes_the_demand(owner, project):
    log = "time,litres\n" + "\n".join(f"2024-03-04 {hour:02}:00,{100 * (hour == 7)}" for hour in range(24))
    owner.post(f"/projects/{project.pk}/demand/", {"meter": "", "file": SimpleUploadedFile("log.csv", log.encode())})
    demand = stored(project).demand.to_engine()
    assert (demand.litres_per_day, demand.hourly_weights.index(24)) == (100, 7)


def test_the_phones_position_and_a_horizon_drawn_by_taps(page, project):
    page.context.grant_permissions(["geolocation"])
    page.context.set_geolocation({"latitude": -2.9, "longitude": -79.0})
    page.goto(f"/projects/{project.pk}/site/place/")
    page.get_by_role("button", name="Use my position").click()
    expect(page.get_by_role("button", name="Cuenca")).to_be_visible()
    page.goto(f"/projects/{project.pk}/site/")
    page.get_by_text("Shade from the horizon").click()
    plot = page.locator("#horizon .nsewdrag")
    page.wait_for_function("() => document.querySelector('#horizon .svg-container')?.offsetWidth < 650")
    box = plot.bounding_box()
    plot.click(position={"x": box["width"] / 4, "y": box["height"] * 2 / 3}, force=True, delay=50)
    page.get_by_role("button", name="Save the site").click()
    page.wait_for_load_state()
    assert max(stored(project).site.values["horizon"], key=lambda point: point[1]) == pytest.approx([90, 30], abs=2)
