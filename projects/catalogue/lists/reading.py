"""Reads a list as it comes, into an entry for each row: its `line`, its `notes`, and its `fields` and prices if it can be used."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from engine.base.errors import InputError
from engine.tables.cells import Numbers
from engine.tables.choices import Answers, Inquiry, Reading, inquire
from engine.tables.code_pages import in_its_code_page
from engine.tables.finding import Table
from engine.tables.rows import MOST_BYTES, Row, Sheet, empty, open_sheets
from engine.tables.text import folded, require_size
from engine.tables.writing import unguarded
from engine.words.text import Text, msg, verbatim
from projects.catalogue.estimates import estimated_spec
from projects.catalogue.lists.amounts import Amounts, currencies_named, is_amount
from projects.catalogue.lists.columns import LABELS, choose_columns, knows
from projects.catalogue.lists.sheets import FIELDS, TYPES, spec_in
from projects.catalogue.lists.srcc import SRCC_HEADINGS, srcc_item
from projects.catalogue.models import Item
from projects.catalogue.naming import figures_in, kind_in, kind_named
from projects.catalogue.specs import doubts, validate_spec
from projects.common.paths import Json

MOST_ITEMS = 10_000
MOST_OTHER_ROWS = 2000  # titles, sections and totals
KEYS = ("sheet", *LABELS, "three_digits", "encoding")
EVERY_SHEET = "all"
PRICES = ("price", "selling_price")
LENGTHS = {name: Item._meta.get_field(name).max_length or 0 for name in (*FIELDS, "description", "supplier", "code")}  # type: ignore[union-attr]
_TOTAL = re.compile(r"(sub ?)?total(es| general)?:?|suma|iva( \d+ ?%)?|igv( \d+ ?%)?")
_NO_NAME = re.compile(r"[-–—]*|\(.*\)|\[.*\]|units?|unidad(es)?")
LONGEST_UNIT = 12

Remembered = Callable[[Sequence[str]], Answers]  # the answers last given for a table with these headings


@dataclass(frozen=True)
class Listing:
    rows: list[Json]
    headings: tuple[str, ...]
    title: str = ""
    is_ours: bool = False  # a table of figures, and no supplier's


def read_list(
    content: bytes,
    answers: Answers | None = None,
    currency: str = "",
    remembered: Remembered = lambda _: {},
    *,
    can_ask: bool = True,
) -> Reading[Listing]:
    def read(inquiry: Inquiry) -> Listing:
        require_size(len(content), MOST_BYTES)
        sheets = open_sheets(in_its_code_page(content, inquiry), most_rows=MOST_ITEMS + MOST_OTHER_ROWS)
        found = _tables(sheets)
        inquiry.answers = {**remembered(found[0].names), **inquiry.answers}
        tables = _chosen(inquiry, found, sheets[0].name)
        if set(SRCC_HEADINGS) <= set(map(folded, tables[0].headings)):
            return _srcc(tables[0])
        return _listing(inquiry, tables, currency)

    return inquire(read, answers, KEYS, can_ask=can_ask)


def _tables(sheets: Sequence[Sheet]) -> list[Table]:
    """The likeliest first. A title such as "Lista de precios" is no row of headings."""
    found = []
    for sheet in sheets:
        if wide := [row for row in sheet.head if sum(map(bool, row.cells)) > 1]:
            found.append(_table(sheet, wide))
    if not found:
        raise InputError(msg("A list needs a column of names and one of prices.")) if sheets[0].head else empty()
    return sorted(found, key=lambda table: -sum(map(knows, table.headings)))


def _table(sheet: Sheet, wide: list[Row]) -> Table:
    wordy = [row for row in wide[:100] if not any(map(is_amount, row.cells))]
    width = max(len(row.cells) for row in wide)
    best = max(wordy, key=lambda row: sum(map(knows, row.cells)), default=None)
    if best is None or sum(map(knows, best.cells)) < 2:
        first = next((row for row in wide if any(map(is_amount, row.cells))), wide[0])
        best = next((row for row in reversed(wordy) if row.line < first.line), None)
        if best is None:
            return Table(sheet, ("",) * width, tuple(row for row in sheet.head if row.line < first.line), first.line)
    notes = tuple(row for row in sheet.head if row.line < best.line)
    return Table(sheet, tuple(best.cells), notes, best.line + 1, (best,))


def _chosen(inquiry: Inquiry, tables: list[Table], first_sheet: str) -> list[Table]:
    if len(tables) == 1:
        return tables
    alike = [table for table in tables if table.headings == tables[0].headings]
    options = {table.sheet.name: verbatim(table.sheet.name) for table in tables}
    guess, doubt = tables[0].sheet.name, None
    if sum(map(knows, tables[1].headings)) == sum(map(knows, tables[0].headings)):
        doubt = msg("More than one sheet holds such a table.")
    if len(alike) > 1:
        options, guess = {EVERY_SHEET: msg("Every sheet with these headings")} | options, EVERY_SHEET
    is_ours = {"kind", "tipo"} & set(map(folded, tables[0].headings)) and tables[0].sheet.name == first_sheet
    name = inquiry.choose("sheet", msg("Sheet"), options, guess, doubt, usual=first_sheet if is_ours else None)
    return [table for table in tables if table.sheet.name == name] or alike


def _within_limit(rows: Iterable[Row]) -> list[Row]:
    kept = []
    for row in rows:
        kept.append(row)
        if len(kept) > MOST_ITEMS:
            raise InputError(msg("The list has more than the limit of {n} items.", n=MOST_ITEMS))
    return kept


def _srcc(table: Table) -> Listing:
    headings = list(map(folded, table.headings))
    rows = _within_limit(
        row for row in table.rows() if folded(row.cell(headings.index("name"))) not in {"units", "[0]"}
    )
    numbers, entries = Numbers(rows), []
    for row in rows:
        cells = {heading: cell for heading, cell in zip(headings, row.cells, strict=False) if cell}
        entry: Json = {"line": row.line, "label": cells.get("name", "")[:200]}
        try:
            fields, notes = srcc_item(cells, row.line, numbers)
            entry |= {"fields": fields, "price": None, "notes": _stored(notes + _checked(fields))}
        except InputError as error:
            entry["notes"] = _stored([error.text])
        entries.append(entry)
    return Listing(entries, table.names, is_ours=True)


def _listing(inquiry: Inquiry, tables: list[Table], currency: str) -> Listing:
    table = tables[0]
    columns = choose_columns(inquiry, table)
    if "name" not in columns:
        raise InputError(msg("A list needs a column of names and one of prices."))
    rows = _within_limit(row for each in tables for row in each.rows() if _is_item(row, columns["name"]))
    units = rows.pop(0) if rows and _is_units(rows[0], columns["name"]) else Row(0, [])
    if not rows:
        raise empty()
    cells = [{key: unguarded(cell) for key, place in columns.items() if (cell := row.cell(place))} for row in rows]
    prices = [each[key] for each in cells for key in PRICES if key in each]
    named = [*prices, *(each.get("currency", "") for each in cells), *units.cells]
    _warn_of_currencies(inquiry, table, columns, named, currency)
    _tell_namesakes_apart(cells)
    figures = [Row(0, [cell for key, cell in each.items() if key in TYPES]) for each in cells]
    reader = _RowReader(Amounts(inquiry, prices), Numbers([*figures, Row(0, prices)]), table, columns)
    is_ours = bool(columns.keys() & {*TYPES, "part", "origin"}) or "kind" in map(folded, table.headings)
    title = next((cell for row in table.notes for cell in row.cells if cell), "")
    return Listing(list(map(reader.entry, rows, cells)), table.names, title, is_ours)


def _is_item(row: Row, name_column: int) -> bool:
    """A section's title and a note fill one cell."""
    filled = [cell for cell in row.cells if cell]
    if (len(filled) == 2 or not row.cell(name_column)) and _TOTAL.fullmatch(folded(filled[0])):
        return False
    return len(filled) > 1 and not _TOTAL.fullmatch(folded(row.cell(name_column)))


def _is_units(row: Row, name_column: int) -> bool:
    """Such as `m²` and `(MXN)` under the headings: short cells, with no figure and no product's name."""
    is_brief = all(len(cell) <= LONGEST_UNIT and not is_amount(cell) for cell in row.cells)
    return is_brief and bool(_NO_NAME.fullmatch(folded(row.cell(name_column))))


def _warn_of_currencies(inquiry: Inquiry, table: Table, columns: dict[str, int], cells: list[str], ours: str) -> None:
    headings = [table.headings[columns[key]] for key in PRICES if key in columns]
    if ours and (others := currencies_named([*headings, *cells]) - {ours}):
        message = msg(
            "The list has prices in {theirs}, and yours are in {ours}. Nothing is converted unless you multiply them.",
            theirs=", ".join(sorted(others)),
            ours=ours,
        )
        inquiry.warn("other_currency", message)


def _tell_namesakes_apart(rows: list[dict[str, str]]) -> None:
    """Where "Calentador solar" names ten rows, each one's description is part of its name."""
    counts = Counter(
        folded(cells.get("name", "")) for cells in rows if "description" in cells and "origin" not in cells
    )
    for cells in rows:
        if "name" in cells and "description" in cells and counts[folded(cells["name"])] > 1:
            cells["name"] = f"{cells['name']} {cells.pop('description')}"


@dataclass(frozen=True)
class _RowReader:
    amounts: Amounts
    numbers: Numbers
    table: Table
    columns: dict[str, int]

    def entry(self, row: Row, cells: dict[str, str]) -> Json:
        label = f"{cells.get('maker', '')} {cells.get('name', '')}".strip()[:200]
        entry: Json = {"line": row.line, "label": label, "code": cells.get("code", "")[: LENGTHS["code"]]}
        try:
            if len(row.cells) > len(self.table.headings) and is_amount(row.cell(len(self.table.headings))):
                raise InputError(msg("The row has more cells than there are headings."))
            fields = self._fields(cells, row.line)
            prices = {key: str(self.amounts.read(cells[key])) if key in cells else None for key in PRICES}
            notes = _checked(fields)
        except InputError as error:
            return entry | {"notes": _stored([error.text])}
        guessed = {} if fields["spec"] else _guessed(fields, cells.get("kind", ""))
        return entry | prices | {"fields": fields, "guessed": guessed, "notes": _stored(notes)}

    def _fields(self, cells: dict[str, str], line: int) -> Json:
        """What the row states. Words that are too long are cut, and any other text is refused."""
        if "name" not in cells:
            raise InputError(msg("It has no name."))
        fields: Json = {
            key: unicodedata.normalize("NFC", cells[key])
            for key in LENGTHS
            if key in cells and key not in {"kind", "origin"}
        }
        if len(fields["name"]) > LENGTHS["name"]:
            fields.setdefault("description", fields["name"])
        for key in fields.keys() & {"name", "description"}:
            fields[key] = " ".join(fields[key].split())[: LENGTHS[key]].strip()
        for key, text in fields.items():
            if len(text) > LENGTHS[key]:
                raise InputError(msg("must have at most {n} characters", n=LENGTHS[key]), key)
        spec = fields["spec"] = spec_in(cells, line, self.numbers)
        if (origin := folded(cells.get("origin", ""))) in Item.Origin.values:
            fields["origin"] = origin
        elif origin and spec:  # in a supplier's list it is a country
            raise InputError(msg("must be one of {names}", names=", ".join(Item.Origin.values)), "origin")
        if kind := self._stated_kind(cells) or _kind_of(spec):
            fields["kind"] = kind
        return fields

    def _stated_kind(self, cells: dict[str, str]) -> str | None:
        """A category such as "Calentadores" also holds their spares, so it is only a hint."""
        if "kind" not in cells or folded(self.table.headings[self.columns["kind"]]) not in {"kind", "tipo", "type"}:
            return None
        return kind_named(cells["kind"].rstrip("."))


def _kind_of(spec: Json) -> str | None:
    if {"collector", "tank"} <= spec.keys():
        return "kit"
    return next((kind for key, kind in (("collector",) * 2, ("tank",) * 2, ("loop", "pump")) if key in spec), None)


def _checked(fields: Json) -> list[Text]:
    if not fields["spec"]:
        return []
    collector = validate_spec(fields.get("kind", ""), fields["spec"]).collector
    return doubts(collector) if collector else []


def _guessed(fields: Json, category: str) -> Json:
    """What a new item takes from its words. Figures that no equipment could have are left out."""
    about = fields.get("description", "")
    kind = fields.get("kind") or kind_in(fields["name"], f"{about} {category[:100]}")
    if kind in {"kit", "collector", "tank"} and (spec := estimated_spec(kind, figures_in(f"{fields['name']} {about}"))):
        try:
            validate_spec(kind, spec)
        except InputError:
            return {"kind": kind}
        return {"kind": kind, "spec": spec, "origin": "estimated"}
    return {"kind": kind}


def _stored(notes: Iterable[Text]) -> list[Json]:
    return [note.model_dump() for note in notes]
