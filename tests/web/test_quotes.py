import io
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.utils import timezone
from PIL import Image
from pypdf import PdfReader

from projects.accounts.scope import scope
from projects.catalogue.models import Item, Price
from projects.designs.models import Project
from projects.designs.options import copy_option, copy_project
from projects.quotes.appraisal import draft_of
from projects.quotes.issuing import issue, prepare
from projects.quotes.models import Costing, Quote
from tests.web.support import form_values, pdf_text, send

HOSTILE = ["<script>alert(1)</script>", '#read("x")', "=1+1"]


@pytest.fixture
def issued(owner, project, work):
    def issued(**typed):
        url = f"/projects/{project.pk}/quote/"
        send(owner, url, **typed)
        assert send(owner, url, issue="").status_code == 302
        work()
        return project.quotes.first()

    return issued


def link(quote):
    return f"/q/{quote.token}/"


def answer(quote, **typed):
    return Client().post(link(quote), {"answer": "accepted", "chosen": 0, "name": "Rosa"} | typed, follow=True)


def test_catamayo_totals_its_lines_against_lpg_and_electricity(owner, option):
    url = f"/options/{option.pk}/savings/"
    appraisal = owner.get(url).context["appraisal"]
    assert appraisal.pricing.total == Decimal("7381.80")
    assert (round(appraisal.savings.payback_years, 2), round(appraisal.savings.co2_kg_per_year)) == (3.41, 4850)
    assert round(send(owner, url, fuel="lpg_45", price="68,10").context["appraisal"].savings.payback_years, 2) == 3.41
    assert (
        round(
            send(owner, url, fuel="electricity_kwh", price="0,092", efficiency="")
            .context["appraisal"]
            .savings.payback_years,
            1,
        )
        == 11.6
    )
    assert "It does not pay back" in send(owner, url, price="0,001").text


def test_an_untouched_line_follows_the_design_and_a_typed_one_stays(owner, option):
    Costing.objects.all().delete()
    url = f"/options/{option.pk}/lines/"
    send(owner, url, **{"form-1-unit_cost": "55,5", "add": "item"})
    Price.objects.create(item=option.collector, amount=700)
    send(owner, option.get_absolute_url(), count="4")
    lines = owner.get(url).context["pricing"].lines
    assert [(line.quantity, line.unit_price) for line in lines[:2]] == [(4, 700), (4, Decimal("55.5"))]
    assert [line.description for line in lines[-4:]] == ["New line", "Expansion vessel, 25 L", "Design work", "Labour"]


def test_an_issued_quote_stays_as_it_was_whatever_changes(owner, option, issued, work):
    quote, visitor = issued(), Client()

    def seen():
        page = visitor.get(link(quote)).text
        return page[: page.index("csrfmiddlewaretoken")], visitor.get(link(quote) + "proposal.pdf").content

    before, report = seen(), pdf_text(owner.get(f"/quotes/{quote.pk}/report/", follow=True).content)
    Price.objects.create(item=option.collector, amount=1)
    Item.objects.filter(pk=option.collector_id).update(
        spec={"collector": option.collector.spec["collector"] | {"eta0": 0.4}}
    )
    send(owner, option.get_absolute_url(), count="9")
    send(owner, "/letterhead/", terms="New terms", colour="#ff0000")
    assert seen() == before
    assert "7,381.80" in pdf_text(before[1])
    quote.documents.all().delete()  # even made anew, the documents come from the snapshot
    owner.get(f"/quotes/{quote.pk}/report/")
    work()
    assert pdf_text(owner.get(f"/quotes/{quote.pk}/report/", follow=True).content) == report


def test_an_answer_is_recorded_once_against_its_revision(issued, project):
    first, second = issued(), issued(discount_pct="5")
    assert (str(first), str(second)) == ("0001-1", "0001-2")
    assert "A newer revision" in answer(first).text
    assert "Choose the option" in answer(second, chosen="").text
    answer(second)
    answer(second, answer="declined", name="Someone else")
    assert list(Quote.objects.values_list("answer", "answered_by")) == [("accepted", "Rosa"), ("", "")]
    assert Project.objects.get(pk=project.pk).state == "accepted"


def test_an_expired_or_revoked_link_cannot_be_used(owner, issued):
    quote = issued()
    assert Client().get(link(quote))["X-Robots-Tag"].startswith("noindex")
    Quote.objects.update(valid_until=timezone.now().date() - timedelta(days=2))
    assert answer(quote).status_code == 410
    owner.post(f"/quotes/{quote.pk}/link/")
    owner.post(f"/quotes/{quote.pk}/link/", {"renew": ""})
    assert {Client().get(link(quote) + rest).status_code for rest in ("", "proposal.pdf")} == {404}
    assert Quote.objects.get().answer == ""


def test_issuing_over_an_error_needs_a_recorded_reason(owner, project, option, work):
    send(owner, f"/options/{option.pk}/checks/", vessel_l="2")
    url = f"/projects/{project.pk}/quote/"
    assert "give your reason" in send(owner, url, issue="").text
    send(owner, url, issue="", override_reason="The client has a 25 L vessel already")
    work()
    quote = Quote.objects.get()
    assert "owner@example.com" in quote.issued_by
    assert "25 L vessel already" in pdf_text(owner.get(f"/quotes/{quote.pk}/report/", follow=True).content)


def test_figures_that_changed_behind_the_page_are_not_issued(owner, designer, project, option):
    url = f"/projects/{project.pk}/quote/"
    opened = form_values(owner.get(url))
    send(designer, option.get_absolute_url(), count="9")
    assert "The figures changed" in owner.post(url, opened | {"issue": ""}).text
    assert not Quote.objects.exists()


def test_costs_margin_and_notes_never_reach_the_client(owner, project, issued):
    send(owner, project.get_absolute_url(), notes="Slow payer")
    quote = issued(margin_pct="37,77")
    shown = [
        Client().get(link(quote)).text,
        str(quote.offer_data),
        pdf_text(Client().get(link(quote) + "proposal.pdf").content),
    ]
    assert "1,349.83" in shown[0]
    assert not [
        secret
        for secret in ("Slow payer", "37.77", "840.00", "1,400.00", "unit_cost")
        for text in shown
        if secret in text
    ]


def test_hostile_names_stay_text_everywhere(owner, project, option, issued, settings, mailoutbox):
    settings.MAIL_CONFIGURED = True
    send(owner, project.get_absolute_url(), client_name=" ".join(HOSTILE), client_email="rosa@example.com")
    send(owner, option.get_absolute_url(), name=HOSTILE[2])
    Item.objects.filter(pk=option.collector_id).update(name=HOSTILE[0])
    quote = issued(note=HOSTILE[1])
    for page in (
        Client().get(link(quote)),
        *map(owner.get, ("/", f"/options/{option.pk}/checks/", f"/projects/{project.pk}/quote/")),
    ):
        assert "<script>alert" not in page.text
        assert "&lt;script&gt;alert" in page.text
    for kind in ("proposal", "report"):
        text = pdf_text(owner.get(f"/quotes/{quote.pk}/{kind}/", follow=True).content).replace("\u200b", "")
        assert all(name in text for name in HOSTILE)
    assert "\n'=1+1," in owner.get(f"/quotes/{quote.pk}/lines.csv").text
    owner.post(f"/quotes/{quote.pk}/mail/")
    assert HOSTILE[0] in mailoutbox[0].body
    assert link(quote) in mailoutbox[0].body


def test_three_options_in_spanish_on_letter_paper_with_a_logo(owner, option, issued):
    Image.new("RGB", (900, 300), "orange").save(logo := io.BytesIO(), "JPEG")
    assert "not a PNG" in send(owner, "/letterhead/", logo_file=SimpleUploadedFile("logo.svg", b"<svg/>")).text
    send(owner, "/letterhead/", paper="us-letter", logo_file=SimpleUploadedFile("logo.jpg", logo.getvalue()))
    keys = [option.pk, copy_option(option).pk, copy_option(option).pk]
    quote = issued(option_ids=keys, language="es")
    content = Client().get(link(quote) + "proposal.pdf").content
    first = PdfReader(io.BytesIO(content)).pages[0]
    assert (first.mediabox.width, len(first.images)) == (612, 1)
    assert "Sus opciones" in pdf_text(content)
    assert "aceptó Option C" in answer(quote, chosen=2).text


def test_a_project_with_an_issued_quote_is_kept(owner, project, issued):
    issued()
    assert "so it is kept" in owner.post(f"/projects/{project.pk}/delete/", follow=True).text


def test_numbers_run_in_sequence_under_concurrent_use(transactional_db, company, owner, project):
    prepared, projects = prepare(draft_of(project)), [copy_project(project) for _ in range(6)]

    def issue_one(each):
        try:
            with scope(company):
                return issue(each, prepared, owner.user).number
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(issue_one, projects)) == [1, 2, 3, 4, 5, 6]
