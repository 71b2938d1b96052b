import io
from decimal import Decimal

import pytest
from openpyxl import Workbook

from engine.base.errors import InputError
from projects.catalogue.lists.reading import MOST_ITEMS, read_list
from tests.support import ROOT


def rows_of(table, **answers):
    return read_list(table.encode() if isinstance(table, str) else table, answers).sure().rows


def prices(rows):
    return [Decimal(row["price"]) if "fields" in row else None for row in rows]


def sample(name):
    return (ROOT / "tests" / "cases" / "prices" / f"prices-{name}.csv").read_bytes()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("pesos-with-point-figures", [459990, 12500]),
        ("mx-with-comma", [7500]),
        ("clp", [12500, 459990]),
        ("currency", [7500, 12.5, 120]),
        ("extra-column", [12.5]),
        ("heading-currency", [12.5]),
        ("kinds", [1, 2, 3, 4, 5]),
    ],
)
def test_the_sample_lists_give_their_prices(name, expected):
    assert prices(rows_of(sample(name))) == expected


def test_the_sample_lists_give_their_kinds_and_figures():
    kinds = [row["fields"]["kind"] for row in rows_of(sample("kinds"))]
    assert kinds == ["collector", "tank", "tank", "collector", "accessory"]
    assert rows_of(sample("mx-with-comma"))[0]["fields"]["spec"]["collector"]["area_m2"] == 2.05


@pytest.mark.parametrize(
    ("cell", "amount"),
    [
        ("1'500.000", 1_500_000),
        ("1.234,56 €", "1234.56"),
        ("MXN $ 7,500", 7500),
        ("$1,200.00 M.N.", 1200),
        ("S/. 120.50", "120.50"),
        ("US$ 12", 12),
        ("1 250,00", 1250),
        ("$12.500.-", 12500),
        ("350 + IVA", 350),
        ("Consultar", None),
        ("-5", None),
        ("12 %", None),
    ],
)
def test_a_price_is_read_as_people_write_it(cell, amount):
    assert prices(rows_of(f"Producto;Precio\nCodo;{cell}")) == [amount and Decimal(amount)]


@pytest.mark.parametrize(
    ("table", "key", "answer", "expected"),
    [
        ("Producto;Precio\nA;12.50\nB;7.500", "three_digits", "thousands", [12.5, 7500]),
        ("Producto;Precio 1;Precio 2\nA;10;12", "price", "Precio 2", [12]),
        ("Producto;Existencia\nA;10", "price", "Existencia", [10]),
    ],
)
def test_what_could_be_misread_is_asked(table, key, answer, expected):
    with pytest.raises(InputError) as refusal:
        rows_of(table)
    assert refusal.value.problems[0].field == f"choices.{key}"
    assert prices(rows_of(table, **{key: answer})) == expected


def test_titles_sections_totals_and_strange_columns_are_passed_over():
    table = (
        "Lista de precios;;;Vigencia: enero\n\nItem;Clave;Descripción;Stock;Precio con IVA;Precio sin IVA;Precio público\n"
        "CALENTADORES\n1;C-12;Calentador 12 tubos 150 L;4;6,032.00;5,200.00;7,500.00\n;;Total;;;5,200.00\nPrecios sujetos a cambio"
    )
    reading = read_list(table.encode())
    (row,) = reading.sure().rows
    assert (row["code"], row["price"], row["selling_price"]) == ("C-12", "5200.00", "7500.00")
    assert row["guessed"]["spec"]["collector"]["tubes"] == {"count": 12}
    assert "Stock" in reading.preview.warnings[0].message.in_language("en")


def test_another_currency_is_warned_of():
    reading = read_list(b"Producto,Precio (USD)\nCodo,2", currency="MXN")
    assert [warning.code for warning in reading.preview.warnings] == ["other_currency"]


def test_a_workbook_with_a_cover_and_a_sheet_to_each_family():
    book = Workbook()
    book.active.append(["Solar del Bajío", "Tel. 555"])
    for title, row in {"Válvulas": ["Válvula check", 12.345], "Tubos": ["Tubo PPR", 80]}.items():
        sheet = book.create_sheet(title)
        sheet.append(["Producto", "Precio"])
        sheet.append(row)
    book.save(saved := io.BytesIO())
    assert prices(rows_of(saved.getvalue(), sheet="all")) == [Decimal("12.345"), 80]


def test_the_limit_is_exact():
    table = "Lista\nProducto;Precio\n" + "Codo;1\n" * MOST_ITEMS
    assert len(rows_of(table)) == MOST_ITEMS
    with pytest.raises(InputError, match="limit of 10"):
        rows_of(table + "Tee;1\n")


@pytest.mark.parametrize("units", [";;(MXN);pza", "-;-;$;-", "[clave];[texto];MXN;", ";Unidades;pesos;u"])
def test_a_row_of_units_is_no_item(units):
    assert prices(rows_of(f"Código;Producto;Precio;Unidad\n{units}\nV1;Válvula;120;pza")) == [120]


def test_a_currency_in_that_row_is_noticed():
    reading = read_list(b"Code;Product;Price;Per\n;;(USD);each\nV1;Valve;120;each", currency="MXN")
    assert "other_currency" in [notice.code for notice in reading.preview.warnings]


@pytest.mark.parametrize("first", ["V0;Codo;consultar", "V0;;80", "V0;;precio a consultar"])
def test_a_first_item_that_cannot_be_used_is_still_shown(first):
    assert prices(rows_of(f"Código;Producto;Precio\n{first}\nV1;Válvula;120")) == [None, 120]
