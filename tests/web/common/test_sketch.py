from xml.etree import ElementTree

import pytest

from projects.common.charts import SUN, WATER, figure, monthly
from projects.common.sketch import can_sketch, page_svg, print_svg
from projects.common.tags import chart


def bars(*rows):
    return figure("Heat", [monthly("bar", "<b>", row, SUN, "kWh") for row in rows], yaxis={"title": {"text": "kWh"}})


def test_bars_are_stacked_to_scale_with_losses_below_the_line():
    drawn = ElementTree.fromstring(page_svg(bars([60] * 12, [20] * 11 + [-20]))[0])
    spans = [(bar.get("y"), bar.get("height")) for bar in drawn.iter("rect")]
    assert [text.text for text in drawn.iter("text")][:6] == ["-20", "0", "20", "40", "60", "80"]
    assert (spans[0], spans[12], spans[-1]) == (("20.0%", "60.0%"), ("0.0%", "20.0%"), ("80.0%", "20.0%"))


@pytest.mark.parametrize("value", [0, 1e-7, 27, -3e15])
def test_a_flat_row_still_has_a_scale(value):
    for kind in ("bar", "scatter"):
        drawn = print_svg(figure("Flat", [monthly(kind, "Water", [value] * 12, WATER, "°C")]))
        assert len(list(ElementTree.fromstring(drawn))) > 24


def test_what_it_cannot_draw_is_left_to_plotly():
    curve = {"type": "scatter", "x": [0, 1, 5], "y": [3, 2, 1], "marker": {"color": SUN}}
    for trace in (curve, {"type": "sankey"}):
        assert not can_sketch(figure("Other", [trace]))
        assert "<svg" not in chart(figure("Other", [trace]))


def test_a_name_stays_text():
    assert "<b>" not in chart(bars([1] * 12, [2] * 12)) + print_svg(bars([1] * 12, [2] * 12))
