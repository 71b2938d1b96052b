"""Its sections of the technical report: months, checks, workings and the commissioning sheet."""

from collections.abc import Iterator, Sequence

from django.utils.dates import MONTHS
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from engine.checks.check import Check
from engine.checks.findings import Finding
from engine.estimate.fchart import Sizing
from engine.plant.parts import Setting
from engine.plant.workings import Sized
from engine.simulation.result import Simulation
from projects.common.numbers import for_reading as num
from projects.common.paths import Json
from projects.common.tags import percent, text
from projects.kinds.kind import bill_blocks
from projects.printing.blocks import blanks, drawing, heading, landscape, paragraph, table


def month_table(hourly: Simulation, estimate: Sizing) -> Json:
    rows = (
        [
            capfirst(name),
            num(h.plane_kwh_m2),
            num(h.demand_kwh),
            num(h.solar_kwh),
            num(h.tank_loss_kwh + h.pipe_loss_kwh),
            percent(h.solar_fraction, 1),
            percent(f.solar_fraction, 1),
        ]
        for name, h, f in zip(
            [*MONTHS.values(), _("Year")], [*hourly.months, hourly], [*estimate.months, estimate], strict=True
        )
    )
    head = [
        _("Month"),
        f"{_('Sun on the plane')}\nkWh/m²",
        *(f"{name}\nkWh" for name in (_("Demand"), _("Solar heat"), _("Losses"))),
    ]
    return table(
        rows,
        [*head, _("Solar fraction"), f"f-chart\n({_('cross-check')})"],
        layout="lnnnnnn",
        bold_last=True,
        whole=True,
    )


def _value(size: Sized | Setting) -> str:
    if size.value is None:
        return ""
    return f"{num(size.value, size.decimals)}\N{NO-BREAK SPACE}{size.unit}"


def hardware(name: str, check: Check, findings: Sequence[Finding], schematic_svg: str) -> Iterator[Json]:
    yield heading(_("Checks"))
    if not any(finding.level == "error" for finding in findings):
        yield paragraph(_("Nothing unsafe was found."))
    yield from (paragraph(f"{text(f.message)} {text(f.advice)} ({text(f.source)})", f.level) for f in findings)
    yield heading(_("Sizes and their workings"))
    labels = (text(size.label) for size in check.shown_sizes)
    workings = ("\n".join(filter(None, (size.formula, text(size.inputs)))) for size in check.shown_sizes)
    yield table(zip(labels, map(_value, check.shown_sizes), workings, strict=True), layout="lrw")
    yield from bill_blocks(check.bill_with_kit)
    yield landscape([heading(f"{_('Schematic')} · {name}", 1), drawing(schematic_svg)])
    yield heading(f"{_('Commissioning sheet')} · {name}", 1)
    if check.commissioning:
        rows = [[each.tag, text(each.label), _value(each), ""] for each in check.commissioning]
    else:  # recorded by release 1.0.0
        rows = [["", text(size.label), _value(size), ""] for size in check.sizes if size.commissioning]
    yield table(rows, ["", "", _("Design"), _("Found on site")], layout="lwrl", roomy=True)
    yield blanks(_("Name"), _("Date"), _("Signature"))
