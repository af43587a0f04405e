"""A drawing as plain shapes, in points with y downwards, and its output as SVG, TikZ, PDF and PNG."""

from __future__ import annotations

import io
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import hypot
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lietables.algebra import InputError, Printer, limits
from lietables.render.figures.lettering import Run, latex_text, runs_of, svg_text
from lietables.sheets.escaping import escaped
from lietables.store.text_files import write_whole

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Point = tuple[float, float]
INK, FAINT, PAPER = "#1b1b1b", "#9a9a9a", "#ffffff"
# Okabe and Ito's colours, which readers with colour blindness can tell apart, and two more.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#6a3d9a", "#666666"]
FORMATS = ("svg", "pdf", "png", "tikz", "text")
_MARGIN = 6
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}
_TIKZ_COLOURS = {INK: "black", PAPER: "white", None: "none"}


class Line(NamedTuple):
    """A path; with a `fill`, a polygon."""

    points: Sequence[Point]
    colour: str | None = INK
    width: float = 1.0
    fill: str | None = None
    opacity: float = 1.0


class Dot(NamedTuple):
    """A circle, outlined in `colour`."""

    centre: Point
    radius: float
    fill: str | None = INK
    colour: str = INK


class Text(NamedTuple):
    """Centred on its point, or starting or ending there. `lettering` says how bars and scripts are marked."""

    at: Point
    text: str
    size: float = 10
    colour: str = INK
    anchor: str = "middle"

    @property
    def extent(self) -> tuple[float, float]:
        """Roughly where the text starts and ends."""
        width = 0.6 * self.size * sum(run.scale * len(run.text) for run in runs_of(self.text))
        left = self.at[0] - width * _SHARE_BEFORE[self.anchor]
        return left, left + width

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Roughly its left, top, right and bottom."""
        left, right = self.extent
        _, y = self.at
        return left, y - 0.55 * self.size, right, y + 0.55 * self.size


def box(left: float, top: float, width: float, height: float) -> list[Point]:
    """The closed outline of a rectangle."""
    return [(left, top), (left + width, top), (left + width, top + height), (left, top + height), (left, top)]


def arrow(start: Point, end: Point, colour: str = INK, width: float = 1.0, head: float = 5.0) -> list[Line]:
    """A shaft, and a filled tip of length `head`."""
    length = hypot(end[0] - start[0], end[1] - start[1])
    dx = head * (end[0] - start[0]) / length
    dy = head * (end[1] - start[1]) / length
    base = (end[0] - dx, end[1] - dy)
    tip = [end, (base[0] + 0.4 * dy, base[1] - 0.4 * dx), (base[0] - 0.4 * dy, base[1] + 0.4 * dx)]
    return [Line([start, base], colour, width), Line(tip, None, 0, colour)]


def _outermost_points(shape: Line | Dot | Text) -> Sequence[Point]:
    if isinstance(shape, Line):
        return shape.points
    if isinstance(shape, Dot):
        x, y = shape.centre
        return [(x - shape.radius, y - shape.radius), (x + shape.radius, y + shape.radius)]
    left, right = shape.extent
    _, y = shape.at
    return [(left, y - 0.6 * shape.size), (right, y + 0.6 * shape.size)]


def _draw_text(axes: Axes, shape: Text, order: int) -> None:
    """Run by run, so that no text of the user's passes through matplotlib's own TeX."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    size = 0.92 * shape.size
    runs = runs_of(shape.text)

    def width_of(run: Run) -> float:
        # Between bars, since spaces and side bearings at the ends would not count.
        font = FontProperties(size=run.scale * size)
        widths = [text_to_path.get_text_width_height_descent(f"|{text}|", font, False)[0] for text in (run.text, "")]
        return float(widths[0] - widths[1])

    widths = [width_of(run) for run in runs]
    x = shape.at[0] - sum(widths) * _SHARE_BEFORE[shape.anchor]
    line = shape.at[1] + 0.35 * shape.size
    for run, width in zip(runs, widths, strict=True):
        axes.text(
            x,
            line + run.drop * size,
            run.text,
            size=run.scale * size,
            parse_math=False,
            usetex=False,
            color=shape.colour,
            zorder=order,
        )
        if run.is_barred:
            axes.plot(
                [x + 0.5, x + width - 0.5],
                [line - 0.92 * size] * 2,
                linewidth=0.06 * size,
                color=shape.colour,
                zorder=order,
            )
        x += width


@dataclass
class Figure:
    """A diagram, which a notebook shows and `save` writes. `text` is the diagram for a terminal, where it has one."""

    title: str
    shapes: list[Line | Dot | Text] = field(default_factory=list, repr=False)
    text: str = field(default="", repr=False)

    def _frame(self) -> tuple[float, float, float, float]:
        """Left, top, width and height, with a margin."""
        xs, ys = zip(*(point for shape in self.shapes for point in _outermost_points(shape)), strict=True)
        width = max(xs) - min(xs) + 2 * _MARGIN
        height = max(ys) - min(ys) + 2 * _MARGIN
        return min(xs) - _MARGIN, min(ys) - _MARGIN, width, height

    def svg(self, inline: bool = False) -> str:
        """The figure as SVG. With `inline`, it takes the colours of the page around it."""
        html = Printer("html")
        themed = {INK: "currentColor", PAPER: "var(--paper)"} if inline else {}

        def paint(colour: str | None) -> str:
            return themed.get(colour, colour) if colour else "none"

        left, top, width, height = self._frame()
        parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" '
            f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" '
            f'width="{width:.0f}pt" height="{height:.0f}pt" font-family="sans-serif" stroke-linejoin="round">',
            f"<title>{escaped(self.title, html)}</title>",
        ]
        shapes = list(self.shapes)
        if not inline:
            background = Line(box(left, top, width, height), colour=None, width=0, fill=PAPER)
            shapes.insert(0, background)
        for shape in shapes:
            if isinstance(shape, Line):
                points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
                style = f'fill="{paint(shape.fill)}" stroke="{paint(shape.colour)}" stroke-width="{shape.width}"'
                parts.append(f'<polyline points="{points}" {style} opacity="{shape.opacity}"/>')
            elif isinstance(shape, Dot):
                place = f'cx="{shape.centre[0]:.1f}" cy="{shape.centre[1]:.1f}" r="{shape.radius}"'
                parts.append(f'<circle {place} style="fill:{paint(shape.fill)}" stroke="{paint(shape.colour)}"/>')
            else:
                text = svg_text(shape.text, shape.size)
                place = f'x="{shape.at[0]:.1f}" y="{shape.at[1] + 0.35 * shape.size:.1f}" text-anchor="{shape.anchor}"'
                parts.append(f'<text {place} font-size="{shape.size}" fill="{paint(shape.colour)}">{text}</text>')
        return "\n".join([*parts, "</svg>"])

    def _repr_svg_(self) -> str:
        return self.svg()

    def tikz(self) -> str:
        """A tikzpicture that needs only \\usepackage{tikz}."""

        def paint(role: str, colour: str | None) -> str:
            if colour is None or colour in _TIKZ_COLOURS:
                return f"{role}={_TIKZ_COLOURS[colour]}"
            red, green, blue = bytes.fromhex(colour[1:])
            return f"{role}={{rgb,255:red,{red};green,{green};blue,{blue}}}"

        def place(point: Point) -> str:
            return f"({point[0]:.1f},{point[1]:.1f})"

        lines = [r"\begin{tikzpicture}[x=1pt,y=-1pt,line join=round]"]
        for shape in self.shapes:
            if isinstance(shape, Line):
                style = (
                    f"{paint('draw', shape.colour)},{paint('fill', shape.fill)},line width={0.7 * shape.width:.2f}pt"
                )
                lines.append(rf"\path[{style},opacity={shape.opacity}] {' -- '.join(map(place, shape.points))};")
            elif isinstance(shape, Dot):
                style = f"{paint('draw', shape.colour)},{paint('fill', shape.fill)},line width=0.7pt"
                lines.append(rf"\path[{style}] {place(shape.centre)} circle[radius={shape.radius}pt];")
            else:
                text = latex_text(shape.text)
                anchor = {"start": "west", "middle": "center", "end": "east"}[shape.anchor]
                style = f"{paint('text', shape.colour)},anchor={anchor},inner sep=0,scale={shape.size / 10:.2f}"
                lines.append(rf"\node[{style}] at {place(shape.at)} {{{text}}};")
        return "\n".join([*lines, r"\end{tikzpicture}"])

    def _through_matplotlib(self, format: str) -> bytes:
        try:
            from matplotlib import figure, patches, rc_context
        except ImportError:
            raise InputError(
                f"{format.upper()} needs matplotlib: install lietables with its extra, [plot], or write SVG"
            ) from None
        left, top, width, height = self._frame()
        page = figure.Figure(figsize=(width / 72, height / 72))
        axes = page.add_axes((0, 0, 1, 1), xlim=(left, left + width), ylim=(top + height, top))
        axes.set_axis_off()
        for order, shape in enumerate(self.shapes):
            if isinstance(shape, Text):
                _draw_text(axes, shape, order)
                continue
            patch: patches.Patch
            if isinstance(shape, Dot):
                patch = patches.Circle(shape.centre, shape.radius)
            else:
                is_closed = shape.points[0] == shape.points[-1]
                patch = patches.Polygon(
                    shape.points, closed=is_closed, linewidth=shape.width, alpha=shape.opacity, joinstyle="round"
                )
            patch.set(facecolor=shape.fill or "none", edgecolor=shape.colour or "none", zorder=order)
            axes.add_artist(patch)
        stream = io.BytesIO()
        with rc_context({"pdf.fonttype": 42}):  # publishers refuse the default, Type 3
            page.savefig(stream, format=format, dpi=min(200, 72 * 4000 / max(width, height)))
        return stream.getvalue()

    def as_bytes(self, format: str) -> bytes:
        """The content of a file in this format: svg, pdf, png, tikz or text."""
        if format in ("pdf", "png"):
            return self._through_matplotlib(format)
        if format == "svg":
            text = self.svg()
        elif format == "tikz":
            text = self.tikz()
        elif self.text:
            text = self.text
        else:
            raise InputError("this diagram has no form as text; write it to a file, as in -o diagram.svg")
        return (text + "\n").encode()

    def save(self, path: str | os.PathLike[str], format: str | None = None, *, force: bool = False) -> None:
        """Write the figure, in the format that the file's ending names: svg, pdf, png, tex or txt.

        A file of another type is replaced only with `force`.
        """
        suffix = Path(path).suffix.lower().removeprefix(".")
        format = format or {"tex": "tikz", "txt": "text"}.get(suffix, suffix)
        if format not in FORMATS:
            raise InputError(f"cannot tell a format from '{path}': end it in .svg, .pdf, .png, .tex or .txt")
        write_whole(path, self.as_bytes(format), force=force)


def require_readable(what: str, size: int, most: int) -> None:
    """Refuse a diagram with more than `most` of something, scaled by the limit `figure`."""
    allowed = most * limits.figure // 100
    if size > allowed:
        raise limits.error("figure", f"the diagram would have {size} {what}, and over {allowed} are too many to read")
