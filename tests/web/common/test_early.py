"""Typing that comes before the page's scripts do, as on a slow line."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from projects.designs.models import Project
from tests.web.support import held_back

SCRIPTS = pytest.mark.parametrize("script", ["htmx", "drafts"])  # the first, and the last


@contextmanager
def waiting_for(page, script, url):
    request = held_back(page, f"**/{script}*.js", lambda: page.goto(url, wait_until="commit"))
    yield
    request.continue_()


@SCRIPTS
def test_a_town_is_still_searched_for(page, script):
    project = Project.objects.create(client_name="Rosa")
    with waiting_for(page, script, f"/projects/{project.pk}/site/"):
        page.fill("#place", "Guadalajara, Jal")
    expect(page.get_by_role("button", name="Guadalajara").first).to_be_visible()


@SCRIPTS
def test_a_live_form_is_still_saved(page, option, script):
    with waiting_for(page, script, option.get_absolute_url()):
        page.fill("[name=count]", "5")
    expect(page.locator("[name=version]")).to_have_value(str(option.version + 1))
    option.refresh_from_db()
    assert option.settings["array"]["count"] == 5


def test_a_page_that_nobody_touched_sends_nothing(page, option):
    page.add_init_script("window.early = []; addEventListener('typed-early', ({target}) => early.push(target.name))")
    tabs = [option.get_absolute_url() + tab for tab in ("", "roof/", "checks/", "savings/", "lines/")]
    for url in (*tabs, *(f"/projects/{option.project_id}/{step}/" for step in ("site", "demand", "quote"))):
        assert page.goto(url).ok
        assert page.evaluate("early") == []
