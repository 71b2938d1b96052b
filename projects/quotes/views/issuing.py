"""The project's quote: its draft, and the revisions that were issued."""

from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from engine.errors import InputError
from engine.tables.writing import Cell, write_csv
from projects.accounts.access import Request
from projects.accounts.mail import absolute_url, send
from projects.common.downloads import download
from projects.common.editing import once, save_edit
from projects.common.engine_forms import invalid
from projects.designs.flow import get_project
from projects.jobs.queue import enqueue
from projects.quotes.appraisal import draft_of
from projects.quotes.forms import DraftForm, IssueForm
from projects.quotes.issuing import Prepared, issue, prepare, preview
from projects.quotes.models import Document, Draft, Quote, new_token


@once
def project_quote(request: Request, pk: int) -> HttpResponse:
    """One form: typing saves the draft and refreshes its totals, and its buttons preview or issue it."""
    project = get_project(pk)
    draft = draft_of(project)
    form, issue_form = DraftForm(request.POST or None, draft), IssueForm(request.POST or None)
    context: dict[str, Any] = {"project": project, "form": form, "issue_form": issue_form}
    try:
        if not form.is_bound or (form.is_valid() and save_edit(form, draft)):
            prepared = prepare(draft)
            context |= {
                "prepared": prepared,
                "offered": zip(prepared.options, prepared.appraisals, prepared.record.options, strict=True),
            }
            if issue_form.is_valid() and (response := _act(request, draft, prepared, issue_form)):
                return response
    except InputError as error:
        context["problem"] = error.text
    if request.htmx:
        return render(request, "quotes/draft_live.html", context)
    context["issued"] = [(quote, *_invitation(request, quote)) for quote in project.quotes.defer("record_data")]
    return render(
        request, "quotes/quote.html", context | {"can_mail": settings.MAIL_CONFIGURED and project.client_email}
    )


def _act(request: Request, draft: Draft, prepared: Prepared, form: IssueForm) -> HttpResponse | None:
    if (kind := request.POST.get("preview")) in Document.Type.values:
        return redirect("quotes:document", preview(draft.project, prepared, str(kind)).pk)
    if "issue" not in request.POST:
        return None
    if form.cleaned_data["seen"] != prepared.fingerprint:
        form.add_error(None, _("The figures changed after this page was drawn. Look at them, and issue again."))
        return None
    try:
        issue(draft.project, prepared, request.user, form.cleaned_data["override_reason"])
    except InputError as error:
        form.add_error("override_reason" if prepared.errors else None, invalid(error))
        return None
    return redirect("quotes:project", draft.project_id)


def _invitation(request: Request, quote: Quote) -> tuple[str, str, str]:
    """The client's link, the sentence that offers it, and the address that opens WhatsApp with that sentence."""
    if not quote.token:
        return "", "", ""
    link, offer = absolute_url(request, reverse("quotes:client", args=[quote.token])), quote.offer_data
    with translation.override(offer["language"]):
        words = _("Hello %(client)s, here is your solar quote from %(company)s: %(link)s") % {
            "client": offer["client"],
            "company": offer["company"],
            "link": link,
        }
    phone = quote.project.client_phone.strip()
    # WhatsApp needs the country's code. Without it, it asks whom to send to.
    digits = "".join(filter(str.isdecimal, phone)) if phone.startswith("+") else ""
    return link, words, f"https://wa.me/{digits}?{urlencode({'text': words}).replace('+', '%20')}"


@require_POST
def change_link(request: Request, pk: int) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    Quote.objects.filter(pk=pk, token__isnull="renew" in request.POST).update(
        token=new_token() if "renew" in request.POST else None
    )
    return redirect("quotes:project", quote.project_id)


@require_POST
def mail(request: Request, pk: int) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    address, offer = quote.project.client_email, quote.offer
    if not (settings.MAIL_CONFIGURED and address and quote.token):
        messages.error(
            request, _("Mail needs a server set up for it, the client's address, and a link that is not revoked.")
        )
        return redirect("quotes:project", quote.project_id)
    with translation.override(offer.language):
        subject = f"{_('Quote')} {offer.reference} · {offer.company}"
    if send(address, subject, _invitation(request, quote)[1]):
        messages.success(request, _("Sent to %(address)s.") % {"address": address})
    else:
        messages.error(request, _("The mail could not be sent. Copy the link instead."))
    return redirect("quotes:project", quote.project_id)


def latest_document(quote: Quote, kind: str) -> Document:
    """The quote's PDF, queued again if its last job failed or was cancelled."""
    document = (
        quote.documents.filter(type=kind, state__in=[*Document.OPEN, Document.State.DONE]).defer("content").first()
    )
    if document is None:
        enqueue(document := Document(project_id=quote.project_id, quote=quote, type=kind))
    return document


@require_safe
def quote_document(request: Request, pk: int, kind: str) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    try:
        document = latest_document(quote, kind)
    except InputError as error:
        messages.error(request, error.describe(translation.get_language()))
        return redirect("quotes:project", quote.project_id)
    return redirect("quotes:pdf" if document.state == Document.State.DONE else "quotes:document", document.pk)


@require_safe
def document(request: Request, pk: int) -> HttpResponse:
    job = get_object_or_404(Document.objects.defer("content", "snapshot"), pk=pk)
    return render(request, "quotes/document.html", {"job": job, "project": job.project, "section": "quote"})


@require_safe
def pdf(request: Request, pk: int) -> HttpResponse:
    job = get_object_or_404(Document, pk=pk, state=Document.State.DONE)
    return download(bytes(job.content or b""), f"{job.get_type_display()} {job.quote or ''} {job.project}", "pdf")


@require_safe
def lines_csv(request: Request, pk: int) -> HttpResponse:
    offer = get_object_or_404(Quote, pk=pk).offer
    rows: list[list[Cell]] = [
        [_("Option name"), _("Description"), _("Quantity"), _("Unit"), _("Unit price"), _("Amount")]
    ]
    for option in offer.options:
        pricing = option.pricing
        rows += [
            [option.name, line.description, line.quantity, line.unit, line.unit_price, line.amount]
            for line in pricing.lines
        ]
        sums = (_("Discount"), -pricing.discount), (_("Tax"), pricing.tax), (_("Total"), pricing.total)
        rows += [[option.name, name, None, None, None, amount] for name, amount in sums]
    return download(
        write_csv(rows, decimal_comma=translation.get_language() == "es"), f"{_('Quote')} {offer.reference}", "csv"
    )
