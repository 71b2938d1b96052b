"""Draws a figure as SVG on the server, so that it shows with no script and prints in a PDF.

It takes bars and lines over one short row of labels. Anything else is left to Plotly.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import unescape
from itertools import pairwise

from engine.base.svg import Canvas
from projects.common.charts import Figure
from projects.common.numbers import for_reading

MOST_SLOTS, MOST_LABELS = 60, 12
SLIVER = 0.1  # of a step: a bar may hang that far below the axis, rather than add an empty band
GRID, MUTED = "#e2e8ea", "#566771"
PRINT_WIDTH, PRINT_HEIGHT, PRINT_TEXT = 380, 190, 11


@dataclass(frozen=True)
class Scale:
    ticks: list[float]
    labels: list[str]

    @property
    def widest(self) -> int:
        return max(map(len, self.labels))

    def depth(self, value: float) -> float:
        """From 0 at the top of the plot to 1 at its foot."""
        return (self.ticks[-1] - value) / (self.ticks[-1] - self.ticks[0])


@dataclass(frozen=True)
class Frame:
    """Where the plot lies. With no size it fills its element, so that words keep their size at any width."""

    left: float = 0
    top: float = 0
    width: float | None = None
    height: float | None = None

    def x(self, share: float) -> str:
        return self._length(share, self.width, self.left)

    def y(self, share: float) -> str:
        return self._length(share, self.height, self.top)

    def size(self, across: float, down: float) -> dict[str, str]:
        return {"width": self._length(across, self.width), "height": self._length(down, self.height)}

    @staticmethod
    def _length(share: float, whole: float | None, start: float = 0) -> str:
        return f"{100 * share:.1f}%" if whole is None else f"{start + whole * share:.1f}"


def can_sketch(figure: Figure) -> bool:
    traces = figure["data"]
    if not traces or not all(_is_plain(trace, traces[0].get("x")) for trace in traces):
        return False
    labels = traces[0]["x"]
    has_bars = any(trace["type"] == "bar" for trace in traces)
    return 0 < len(labels) <= MOST_SLOTS and (has_bars or isinstance(labels[0], str))


def _is_plain(trace: Figure, labels: object) -> bool:
    if trace.get("type") not in {"bar", "scatter"} or trace.keys() & {"orientation", "customdata", "fill"}:
        return False
    return "color" in trace.get("marker", {}) and trace.get("x") == labels and None not in trace["y"]


def legend(figure: Figure) -> list[tuple[str, str]]:
    """Each trace's name and colour, if there are several."""
    named = [(unescape(trace["name"]), trace["marker"]["color"]) for trace in figure["data"] if "name" in trace]
    return named if len(named) > 1 else []


def unit(figure: Figure) -> str:
    return unescape(figure["layout"].get("yaxis", {}).get("title", {}).get("text", ""))


def page_svg(figure: Figure) -> tuple[str, int]:
    """With the length of its widest label. Labels lie outside its box, in the margin that `charts.css` leaves."""
    canvas, scales = Canvas(0, 0, ""), _scales(figure)
    _draw(canvas, figure, scales, Frame())
    return f'<svg class="plot" aria-hidden="true" fill="{MUTED}">{"".join(canvas.shapes)}</svg>', scales["y"].widest


def print_svg(figure: Figure) -> str:
    canvas, scales = Canvas(PRINT_WIDTH, PRINT_HEIGHT, figure["title"]), _scales(figure)
    left = 10 + 5.6 * scales["y"].widest
    frame = Frame(left, 28, PRINT_WIDTH - left - 4, PRINT_HEIGHT - 48)
    _draw(canvas, figure, scales, frame, font_size=PRINT_TEXT, fill=MUTED)
    canvas.text(0, 12, unit(figure), anchor="start", size=PRINT_TEXT, colour=MUTED)
    right = float(PRINT_WIDTH)
    for name, colour in reversed(legend(figure)):
        right -= 22 + 5.2 * len(name)
        canvas.box(right, 3, 10, 10, fill=colour, radius=2)
        canvas.text(right + 14, 12, name, anchor="start", size=PRINT_TEXT, colour=MUTED)
    return canvas.svg()


def _draw(canvas: Canvas, figure: Figure, scales: dict[str, Scale], frame: Frame, **font: object) -> None:
    traces = figure["data"]
    for axis, scale in scales.items():
        for tick, label in zip(scale.ticks, scale.labels, strict=True):
            y = frame.y(scale.depth(tick))
            if axis == "y":
                canvas.add("line", x1=frame.x(0), x2=frame.x(1), y1=y, y2=y, stroke=GRID if tick else MUTED)
                canvas.add("text", label, x=frame.x(0), y=y, dx=-6, dy=4, text_anchor="end", **font)
            else:
                canvas.add("text", label, x=frame.x(1), y=y, dx=6, dy=4, **font)
    labels = traces[0]["x"]
    slot = 1 / len(labels)
    for place, start, end, colour in _bars(traces):
        top, foot = sorted(map(scales["y"].depth, (start, end)))
        size = frame.size(0.72 * slot, foot - top)
        canvas.add("rect", x=frame.x((place + 0.14) * slot), y=frame.y(top), fill=colour, **size)
    for trace in (trace for trace in traces if trace["type"] == "scatter"):
        scale = scales[trace.get("yaxis", "y")]
        _line(canvas, trace, [(frame.x((i + 0.5) * slot), frame.y(scale.depth(y))) for i, y in enumerate(trace["y"])])
    across = figure["layout"].get("xaxis", {})
    every = across.get("dtick") or (1 if len(labels) <= MOST_LABELS else 5)
    for place in range(0, len(labels), every):
        label = f"{labels[place]}{across.get('ticksuffix', '')}".rstrip(".")
        canvas.add("text", label, x=frame.x((place + 0.5) * slot), y=frame.y(1), dy=16, text_anchor="middle", **font)


def _line(canvas: Canvas, trace: Figure, points: Sequence[tuple[str, str]]) -> None:
    """In pieces, since a polyline takes no percentages."""
    colour, is_dotted = trace["marker"]["color"], "dash" in trace.get("line", {})
    look = {"stroke_width": 1.5, "stroke_dasharray": "2 3"} if is_dotted else {"stroke_width": 2.5}
    for (x1, y1), (x2, y2) in pairwise(points):
        canvas.add("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=colour, **look)
    for x, y in () if is_dotted else points:
        canvas.add("circle", cx=x, cy=y, r=3, fill=colour)


def _bars(traces: Sequence[Figure]) -> Iterator[tuple[int, float, float, str]]:
    """Each one's place, its two ends and its colour. They are stacked, with negative values below the line."""
    ends: dict[tuple[int, bool], float] = {}
    for trace in (trace for trace in traces if trace["type"] == "bar"):
        colour = trace["marker"]["color"]
        for place, value in enumerate(trace["y"]):
            start = ends.get((place, value >= 0), 0)
            ends[place, value >= 0] = start + value
            yield place, start, start + value, colour if isinstance(colour, str) else colour[place]


def _scales(figure: Figure) -> dict[str, Scale]:
    return {axis: _scale(figure, axis) for axis in sorted({trace.get("yaxis", "y") for trace in figure["data"]})}


def _scale(figure: Figure, axis: str) -> Scale:
    traces = [trace for trace in figure["data"] if trace.get("yaxis", "y") == axis]
    look = figure["layout"].get(axis.replace("y", "yaxis"), {})
    values = [end for bar in _bars(traces) for end in bar[1:3]]
    values += [value for trace in traces if trace["type"] == "scatter" for value in trace["y"]]
    if "range" in look or look.get("rangemode") == "tozero":
        values.append(0)
    low, high = min(values), max(values)
    step = _round_step((high - low) / 5 or 1)
    first = math.floor(low / step + (SLIVER if low < 0 else 0))
    ticks = [step * i for i in range(first, max(math.ceil(high / step), first + 1) + 1)]
    decimals = max(-math.floor(math.log10(step)), 0)
    return Scale(ticks, [for_reading(tick, decimals) + look.get("ticksuffix", "") for tick in ticks])


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
