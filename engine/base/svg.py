"""A small SVG canvas. It uses attributes only, so a drawing can sit inline under a strict content policy or in a PDF."""

import re
from functools import lru_cache
from html import escape

_CONTROL = re.compile(r"[\x00-\x1f\ufffe\uffff]")
FONTS = "'Source Sans Pro', system-ui, sans-serif"


def _safe(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else _escaped(str(value))


@lru_cache(4096)
def _escaped(words: str) -> str:
    return escape(_CONTROL.sub(" ", words))


@lru_cache(1024, typed=True)  # a live chart keeps its axes and its labels
def _element(tag: str, content: str, **attributes: object) -> str:
    written = " ".join([f'{name.replace("_", "-")}="{_safe(value)}"' for name, value in attributes.items()])
    return f"<{tag} {written}>{_safe(content)}</{tag}>"


class Canvas:
    def __init__(self, width: float, height: float, title: str) -> None:
        self.width, self.height, self.title = width, height, title
        self.shapes: list[str] = []

    def add(self, tag: str, content: str = "", **attributes: object) -> None:
        """An underscore in an attribute's name stands for a hyphen."""
        self.shapes.append(_element(tag, content, **attributes))

    def line(self, *points: tuple[float, float], colour: str, width: float = 3, fill: str = "none") -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        self.add("polyline", points=path, fill=fill, stroke=colour, stroke_width=width, stroke_linejoin="round")

    def box(
        self, x: float, y: float, width: float, height: float, *, fill: str, stroke: str = "none", radius: float = 0
    ) -> None:
        self.add("rect", x=x, y=y, width=width, height=height, rx=radius, fill=fill, stroke=stroke, stroke_width=2)

    def text(
        self, x: float, y: float, *lines: str, anchor: str = "middle", size: float = 15, colour: str = "#1c2b33"
    ) -> None:
        for row, words in enumerate(lines):
            self.add("text", words, x=x, y=y + 1.2 * size * row, text_anchor=anchor, font_size=size, fill=colour)

    def svg(self) -> str:
        frame = f'viewBox="0 0 {self.width:g} {self.height:g}" font-family="{FONTS}" role="img" aria-label="{_safe(self.title)}"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{"".join(self.shapes)}</svg>'
