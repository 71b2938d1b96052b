"""Tags and filters that every template has without loading them."""

import json
import re
import secrets
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from html import escape
from typing import Any

from django import forms, template
from django.conf import settings
from django.template.defaulttags import CsrfTokenNode
from django.templatetags.i18n import do_translate
from django.utils.html import format_html, format_html_join
from django.utils.safestring import mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from engine.words.text import Text
from projects.accounts import currencies
from projects.accounts.middleware import DRAWN_FOR
from projects.accounts.proxies import Origin, guessed_origin
from projects.common import charts, numbers, sketch

register = template.Library()


@register.filter
def num(value: float | Decimal | str | None, decimals: int = 0) -> str:
    return numbers.for_reading(None if isinstance(value, str) else value, decimals)


@register.filter
def exact(value: float | Decimal) -> str:
    return numbers.for_input(value)


@register.filter
def percent(fraction: float | str | None, decimals: int = 0) -> str:
    if fraction is None or isinstance(fraction, str):
        return "–"
    return f"{numbers.for_reading(100 * fraction, decimals)}\N{NO-BREAK SPACE}%"


@register.filter
def money(amount: float | Decimal | None, currency: str) -> str:
    return "–" if amount in (None, "") else currencies.format_money(amount, currency)


@register.filter
def text(message: Text | Mapping[str, str] | None) -> str:
    """An engine sentence, live or stored, in the reader's language."""
    return Text.model_validate(message).in_language(get_language()) if message else ""


@register.filter
def zipped(first: Iterable[Any], second: Iterable[Any]) -> list[tuple[Any, Any]]:
    return list(zip(first, second, strict=False))


@register.filter
def has_conflict(form: forms.BaseForm) -> bool:
    return form.has_error("__all__", "conflict")


@register.simple_tag
def other_languages() -> list[tuple[str, str]]:
    return [(code, name) for code, name in settings.LANGUAGES if code != get_language().partition("-")[0]]


@register.simple_tag(takes_context=True)
def csrf_token(context: Any) -> str:
    """Django's tag, which every form that posts must hold, with the company that the page shows beside it."""
    token = CsrfTokenNode().render(context)
    request = getattr(context, "request", None)
    if getattr(request, "access", "public") == "public" or context.request.company is None:
        return token
    return format_html('{}<input type="hidden" name="{}" value="{}">', token, DRAWN_FOR, context.request.company.pk)


class _Remembered(template.Node):
    def __init__(self, node: template.Node) -> None:
        self.node, self.words = node, dict[str, str]()

    def render(self, context: Any) -> str:
        if (language := get_language()) not in self.words:
            self.words[language] = self.node.render(context)
        return self.words[language]


@register.tag
def translate(parser: Any, token: Any) -> template.Node:
    """Django's tag. A plain string is looked up once for each language."""
    node = do_translate(parser, token)
    return _Remembered(node) if re.fullmatch(r'translate "[^"]*"', token.contents) else node


@register.simple_tag(takes_context=True)
def link_origin(context: Any) -> Origin | None:
    request = context.get("request")
    return guessed_origin(request) if request else None


@register.simple_tag
def field_errors(form: forms.BaseForm) -> str:
    """For a live reply: the errors, each for its field's slot. `forms.js` has emptied the slots."""
    failed = (form[name] for name in form.errors if name in form.fields)
    slots = ((field.auto_id, " ".join(map(str, field.errors))) for field in failed if not field.is_hidden)
    return format_html_join("", '<p id="{}_error" hx-swap-oob="innerHTML">{}</p>', slots)


@register.simple_tag
def number_table(table: tuple[Sequence[object], Sequence[Sequence[str]]], label: object) -> str:
    """Headings, which may have two lines, and rows that each start with a name. The last row is the total."""
    head = "".join(f"<th>{escape(str(heading))}</th>" for heading in table[0]).replace("\n", "<br>")
    *body, foot = (
        f'<tr><th scope="row">{escape(name)}</th>{"".join(f"<td>{escape(cell)}</td>" for cell in cells)}</tr>'
        for name, *cells in table[1]
    )
    return mark_safe(
        f'<div class="scroll" tabindex="0" role="region" aria-label="{escape(str(label))}"><table class="numbers">'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(body)}</tbody><tfoot>{foot}</tfoot></table></div>"
    )


@register.simple_tag
def once() -> str:
    return format_html('<input type="hidden" name="once" value="{}">', secrets.token_urlsafe(12))


@register.simple_tag
def chart(figure: charts.Figure, size: str = "") -> str:
    """`size` is "tall" or "short" for a chart that needs it."""
    layout = figure["layout"] | {"separators": "".join(numbers.reader_marks())}
    plot = json.dumps({"data": figure["data"], "layout": layout}, allow_nan=False, separators=(",", ":"))
    role, drawn = ("group", _sketched(figure)) if sketch.can_sketch(figure) else ("img", "")
    return format_html(
        '<div class="chart {}" role="{}" aria-label="{}" data-figure="{}">{}</div>',
        *(size, role, figure["title"], plot, drawn),
    )


def _sketched(figure: charts.Figure) -> str:
    """The button stays hidden unless the script that answers it has run."""
    key = '<span><svg width="10" height="10" aria-hidden="true"><rect width="10" height="10" rx="2" fill="{1}"/></svg>{0}</span>'
    svg, widest = sketch.page_svg(figure)
    room = ["long"] * (widest > 5) + ["longer"] * (widest > 7) + ["both"] * ("yaxis2" in figure["layout"])
    return format_html(
        '<div class="sketch"><div class="key"><span>{}</span>{}<button type="button" class="explore" hidden>{}</button>'
        '</div><div class="area {}">{}</div></div>',
        sketch.unit(figure),
        format_html_join("", key, sketch.legend(figure)),
        _("Explore"),
        " ".join(room),
        mark_safe(svg),  # the canvas escapes its own text
    )


@register.simple_tag(takes_context=True)
def tab(context: Any, url: str, label: object, *sections: str) -> str:
    """A link in a row of tabs. It is the current one on its own address and on pages whose `section` it lists."""
    if not url:
        return ""
    current = context["request"].path == url or context.get("section") in sections
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, "page" if current else "false", label)
