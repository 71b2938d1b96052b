"""The whole product in a browser. Every screen must fit its window, and give axe-core nothing serious."""

from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.utils import translation
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from projects.catalogue.models import Item
from projects.designs.models import Project
from projects.workshop.starting import typical_study
from tests.web.nasa import nasa_reply

SETTINGS = pytest.mark.parametrize(("language", "phone"), [("es", True), ("en", False)], ids=["es-phone", "en-desktop"])


class Walker:
    def __init__(self, page, folder):
        self.page, self.folder, self.typed, self.faults, self.seen = page, folder, 0, [], 0

    def type(self, label, text):
        self.typed += 1
        self.page.get_by_label(_(label), exact=True).locator("visible=true").last.fill(text)

    def press(self, name, role="button"):
        """With the keyboard."""
        self.page.get_by_role(role, name=_(name), exact=True).first.press("Enter")

    def follow(self, name, role="link"):
        with self.page.expect_navigation():
            self.press(name, role)

    def look(self, name, path=None):
        page = self.page
        if path:
            assert page.goto(path).ok
        page.wait_for_load_state()
        undrawn = page.locator(".chart:empty:visible")  # Plotly is fetched as one comes into view
        undrawn.evaluate_all("charts => charts[0]?.scrollIntoView()")  # in one step, since it may be drawn meanwhile
        expect(undrawn).to_have_count(0)
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            self.faults.append(f"{name}: wider than the window")
        for found in Axe().run(page).response["violations"]:
            if found["impact"] in {"serious", "critical"}:
                self.faults.append(f"{name}: {found['id']} at {found['nodes'][0]['html'][:150]}")
        if self.folder:
            self.seen += 1
            page.screenshot(path=self.folder / f"{self.seen:02}-{name}.png", full_page=True)

    def start(self, client, town):
        self.page.goto("/")
        self.follow("New project")
        self.look("new")
        self.type("Client", client)
        self.follow("Continue", "button")
        self.type("Town or coordinates", town)
        found = self.page.get_by_role("button", name=town.partition(",")[0]).first
        expect(found).to_be_visible()
        self.look("place")
        with self.page.expect_navigation():
            found.press("Enter")
        self.follow("Monthly means from NASA POWER", "button")
        self.look("site")
        self.follow("Continue", "button")

    def issue(self):
        self.follow("Quote")
        self.look("draft")
        self.follow("Issue the quote", "button")
        self.look("issued")
        self.look("client", self.page.get_by_label(_("The client's link")).input_value())


@pytest.fixture
def walk(live_server, transactional_db, owner, open_page, service, request, language, phone):
    service.replies.append((200, nasa_reply()))
    folder = request.config.getoption("--screenshots")
    page = open_page(live_server.url, member=owner, phone=phone, locale=language)
    walker = Walker(page, folder and Path(folder, request.node.name))
    with translation.override(language):
        yield walker
    assert walker.faults == []


@SETTINGS
def test_a_house_reaches_a_client_link_with_few_typed_fields(walk):
    walk.start("Familia Ruiz", "Madrid, Spain")
    walk.type("People", "5")
    walk.look("demand")
    walk.follow("Save and continue", "button")
    walk.look("system")
    walk.issue()
    assert walk.typed <= 10
    assert Project.objects.get().quotes.get().override_reason == ""


@SETTINGS
def test_a_hotel_is_searched_checked_and_quoted(walk):
    walk.start("Hotel Mirador", "Burgos, Spain")
    walk.page.get_by_label(_("Building"), exact=True).select_option("hotel_3")
    walk.type("People", "60")
    walk.follow("Save and continue", "button")
    walk.follow("Best system")
    walk.follow("Find the best system", "button")
    walk.look("best")
    walk.follow("Make it an option", "button")
    walk.follow("Loop and checks")
    walk.look("checks")
    walk.issue()
    assert len(Project.objects.get().quotes.get().offer.options) == 2


@SETTINGS
def test_the_catamayo_plant_and_every_other_screen(walk, project, option):
    walk.look("simulation-empty", f"/options/{option.pk}/simulation/")
    walk.follow("Run the simulation", "button")
    walk.look("simulation")
    for name in ("savings", "compliance", "lines", "commissioning"):
        walk.look(name, f"/options/{option.pk}/{name}/")
    for kind in ("pool", "air_heater"):
        walk.page.goto(Project.objects.create(kind=kind, client_name="Hostería", site=project.site).get_absolute_url())
        walk.follow("Continue", "button")
        walk.look(kind)
    for kind in ("flat_plate", "cpc"):
        (study := typical_study(kind)).save()
        walk.look(kind, study.get_absolute_url())
    walk.page.goto(f"/projects/{project.pk}/handover/")
    walk.follow("Make the owner's sheet", "button")
    walk.look("handover")
    first, second = Item.objects.filter(kind="collector").values_list("pk", flat=True)[:2]
    screens = {
        "home": "/",
        "project": project.get_absolute_url(),
        "sites": "/sites/",
        "catalogue": "/catalogue/",
        "item": f"/catalogue/{first}/",
        "new-item": "/catalogue/new/",
        "compare": f"/catalogue/compare/?item={first}&item={second}",
        "import": "/catalogue/uploads/",
        "workshop": "/workshop/",
        "tokens": "/account/tokens/",
        "project-import": "/projects/import/",
        "letterhead": "/letterhead/",
        "terms": f"/projects/{project.pk}/terms/",
        "photos": f"/projects/{project.pk}/photos/",
        "services": "/services/",
        "company": "/company/",
        "account": "/account/",
    }
    for name, path in screens.items():
        walk.look(name, path)
    walk.page.context.clear_cookies()
    walk.look("login", "/login/")
    expect(walk.page.locator("[name=password]")).to_be_visible()
