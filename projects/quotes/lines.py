"""An option's priced lines: its bill of materials at the company's prices, under the installer's edits.

Only the edits are stored, each naming the line that it changes. So a quantity or a price that nobody typed keeps following
the design and the price list.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from django.db.models import QuerySet
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from engine.money.pricing import Line
from engine.plant.parts import Part
from projects.accounts.prepared import Prepared
from projects.catalogue.levels import estimated_cost, price_level
from projects.catalogue.models import Item
from projects.catalogue.prices import Cost, PriceBook
from projects.common.paths import Json
from projects.designs.models import Option
from projects.quotes.labour import LABOUR_CODES, labour
from projects.quotes.models import Costing, Letterhead

LINE_FIELDS = frozenset(Line.model_fields)
SIZED = re.compile(r"(.+)/[0-9.]+#[0-9]+")  # such as vessel/18#1
PICKED = re.compile(r"picked/([0-9]{1,18})#[0-9]+")  # the key of a line that was picked from the catalogue


@dataclass(frozen=True)
class Entry:
    key: str  # empty on a line that the installer added
    line: Line
    automatic: Line | None = None
    cost: Cost | None = None  # the price list's
    removed: bool = False
    item: int | None = None  # whose price it has
    part: str = ""  # or the bill's code that is priced

    @property
    def is_picked(self) -> bool:
        return bool(PICKED.fullmatch(self.key))

    @property
    def is_at_a_loss(self) -> bool:
        return (
            self.line.basis == "item"
            and self.line.unit_price is not None
            and self.line.unit_price < self.line.unit_cost
        )

    @property
    def follows_price_list(self) -> bool:
        if self.automatic is None or self.line.basis != "item":
            return False
        return (self.line.unit_cost, self.line.unit_price) == (self.automatic.unit_cost, self.automatic.unit_price)

    @property
    def is_example(self) -> bool:
        return self.follows_price_list and self.cost is not None and self.cost.is_example

    @property
    def takes_the_margin(self) -> bool:
        """It has the company's own cost, and no selling price."""
        has_own_cost = self.follows_price_list and self.cost is not None and not self.cost.is_example
        return has_own_cost and self.line.unit_price is None and not self.removed

    @property
    def is_unpriced(self) -> bool:
        return self.follows_price_list and self.cost is None

    def edit(self) -> Json:
        before = self.automatic.model_dump() if self.automatic else {}
        changed = {name for name, value in self.line if value != before.get(name)}
        return {"key": self.key, "removed": self.removed} | self.line.model_dump(mode="json", include=changed)


@Prepared
def _edits(option: int) -> QuerySet[Costing, tuple[list[Json]]]:
    return Costing.objects.filter(option=option).values_list("edits")


def entries(option: Option, bill: Iterable[Part], edits: list[Json] | None = None) -> list[Entry]:
    """In the installer's order. A part that is new to the design goes in before the percentages."""
    bill = list(bill)
    book, listed = PriceBook([*LABOUR_CODES, *(part.code for part in bill)]), []
    automatic = {entry.key: entry for entry in automatic_entries(option, bill, book, Letterhead.for_pricing())}
    if edits is None:
        (edits,) = _edits.first(option.pk) or ([],)
    keys = {edit["key"]: int(match[1]) for edit in edits if (match := PICKED.fullmatch(edit["key"]))}
    items = Item.objects.in_bulk(keys.values()) if keys else {}
    automatic |= {key: picked_entry(key, items[pk], book) for key, pk in keys.items() if pk in items}
    named = {edit["key"] for edit in edits}
    for edit in edits:
        changes = {name: value for name, value in edit.items() if name in LINE_FIELDS}
        if not edit["key"]:
            listed.append(Entry("", Line.from_dict(changes)))
        elif entry := automatic.pop(edit["key"], None):
            line, removed = entry.line.replace(**changes) if changes else entry.line, edit.get("removed", False)
            listed.append(replace(entry, line=line, removed=removed) if changes or removed else entry)
        elif edit.get("removed") and (key := _resized(edit["key"], automatic.keys() - named)):
            listed.append(replace(automatic.pop(key), removed=True))
    for entry in automatic.values():
        listed.insert(first_percentage(listed) if entry.line.basis == "item" else len(listed), entry)
    return listed


def _resized(key: str, others: Iterable[str]) -> str | None:
    """The same part in its new size. One that the installer struck out, often for a line of their own, stays out."""
    if (sized := SIZED.fullmatch(key)) is None or sized[1] in {"item", "picked"}:
        return None
    return min((each for each in others if (other := SIZED.fullmatch(each)) and other[1] == sized[1]), default=None)


def first_percentage(listed: list[Entry]) -> int:
    return next((place for place, entry in enumerate(listed) if entry.line.basis != "item"), len(listed))


def kept_lines(listed: Iterable[Entry]) -> tuple[Line, ...]:
    return tuple(entry.line for entry in listed if not entry.removed)


def automatic_entries(option: Option, bill: Iterable[Part], book: PriceBook, letterhead: Letterhead) -> Iterator[Entry]:
    seen, parts, language = Counter[str](), list(bill), get_language()
    items = {"collector": option.collector, "tank": option.tank, "pump": option.pump}
    book.load(equipment := _equipment(option))
    level = price_level(book, equipment)
    if kit := option.kit:
        yield _entry(f"item/{kit.pk}", str(kit), option.kit_count, "", book.of_item(kit), item=kit.pk)
    for part in parts:
        item, words = items.get(part.code), part.description.in_language(language)
        key = f"item/{item.pk}" if item else part.code
        seen[key] += 1
        key = f"{key}#{seen[key]}"
        if item:
            words = str(item) if item.company_id and item.origin == Item.Origin.ESTIMATED else words
            yield _entry(key, words, part.quantity, part.unit, book.of_item(item), item=item.pk)
        else:
            cost = book.of_part(part.code) or estimated_cost(book, part.code, level)
            yield _entry(key, book.names.get(part.code) or words, part.quantity, part.unit, cost, part=part.code)
    rated = labour(option, parts, book)
    for code, words, quantity, unit in rated:
        yield _entry(code, words, quantity, unit, book.of_part(code), item=book.sources[code])
    for key, name, percent in (
        ("design", _("Design work"), letterhead.design_pct),
        ("labour", _("Labour"), 0 if rated else letterhead.labour_pct),
    ):
        if percent and (parts or kit):
            line = Line(description=name, basis="percent_of_items", quantity=Decimal(percent))
            yield Entry(key, line, line)


def _equipment(option: Option) -> list[Item | None]:
    """Its own. One that has none, such as a heat pump, takes that of the project's first option that has."""
    source = option
    if not (option.kit or option.collector):
        source = option.project.options.exclude(kit=None, collector=None).first() or option
    return [source.kit] if source.kit else [source.collector, source.tank, source.pump]


def picked_entry(key: str, item: Item, book: PriceBook) -> Entry:
    return _entry(key, str(item), 1, "", book.of_item(item), item=item.pk)


@lru_cache(1024)  # an edit to a design leaves most of its lines as they were
def _entry(
    key: str, words: str, quantity: float, unit: str, cost: Cost | None, *, item: int | None = None, part: str = ""
) -> Entry:
    line = Line(
        description=words[:300],
        quantity=Decimal(f"{min(quantity, 1e6):g}"),
        unit=unit,
        unit_cost=cost.amount if cost else Decimal(0),
        unit_price=cost.selling if cost else None,
    )
    return Entry(key, line, line, cost, item=item, part=part)
