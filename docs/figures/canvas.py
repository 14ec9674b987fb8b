"""The SVG shapes and colours that all the figures share. Lengths are pixels, and y points down."""

from dataclasses import dataclass
from html import escape

Point = tuple[float, float]


@dataclass(frozen=True)
class Colour:
    ink: str
    fill: str


PLAIN = Colour("#1f2328", "#ffffff")
GREY = Colour("#656d76", "#f0f2f4")
BLUE = Colour("#0b5cad", "#d6e8fb")
ORANGE = Colour("#a84a00", "#ffe3c7")

# The page behind a figure may be dark.
BACKGROUND = '<rect width="100%" height="100%" fill="#ffffff"/>'


class Canvas:
    def __init__(self, width: int, height: int, title: str) -> None:
        self._parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
            f' viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif"'
            ' font-size="14">',
            f"<title>{escape(title)}</title>",
            BACKGROUND,
        ]

    def text(
        self,
        x: float,
        y: float,
        words: str,
        colour: Colour = PLAIN,
        anchor: str = "middle",
        bold: bool = False,
    ) -> None:
        """Writes lines of text whose middle is at height y."""
        lines = words.splitlines()
        weight = ' font-weight="bold"' if bold else ""
        for number, line in enumerate(lines):
            baseline = y + 5 + 18 * (number - (len(lines) - 1) / 2)
            self._parts.append(
                f'<text x="{x:g}" y="{baseline:g}" text-anchor="{anchor}" fill="{colour.ink}"'
                f"{weight}>{escape(line)}</text>"
            )

    def heading(self, y: float, words: str, colour: Colour = PLAIN) -> None:
        self.text(20, y, words, colour, "start", bold=True)

    def box(
        self, x: float, y: float, width: float, height: float, words: str, colour: Colour = PLAIN
    ) -> None:
        """Draws a labelled box whose centre is (x, y)."""
        self._parts.append(
            f'<rect x="{x - width / 2:g}" y="{y - height / 2:g}" width="{width:g}"'
            f' height="{height:g}" rx="3" fill="{colour.fill}" stroke="{colour.ink}"/>'
        )
        self.text(x, y, words, colour)

    def line(self, points: list[Point], colour: Colour = GREY, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="5 4"' if dashed else ""
        self._parts.append(
            f'<polyline points="{_listed(points)}" fill="none" stroke="{colour.ink}"'
            f' stroke-width="1.4"{dashes}/>'
        )

    def arrow(self, points: list[Point], colour: Colour = GREY) -> None:
        """Draws a line with a head at its last point."""
        before, tip = complex(*points[-2]), complex(*points[-1])
        back = (before - tip) / abs(before - tip)
        head = [tip, tip + back * (8 + 4j), tip + back * (8 - 4j)]
        neck = tip + back * 7
        self.line([*points[:-1], (neck.real, neck.imag)], colour)
        corners = _listed([(corner.real, corner.imag) for corner in head])
        self._parts.append(f'<polygon points="{corners}" fill="{colour.ink}"/>')

    def svg(self) -> str:
        return "\n".join([*self._parts, "</svg>", ""])


def _listed(points: list[Point]) -> str:
    return " ".join(f"{round(x, 1):g},{round(y, 1):g}" for x, y in points)
