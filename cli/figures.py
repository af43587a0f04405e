"""The `draw` commands."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import TypedDict, Unpack

import click

from lietables.algebra import InputError, Irrep, Printer
from lietables.render import figures
from lietables.render.figures.figure import FORMATS, Figure
from lietables.subjects.shared.commands import (
    emit,
    force_option,
    labels_option,
    limit_option,
    notation_options,
    quiet_notes_option,
)
from lietables.subjects.shared.queries import Question


@click.group()
def draw() -> None:
    """Draw a diagram, as SVG, PDF, PNG or TikZ, and some as text.

    \b
    Example:
      lietables draw dynkin E8 --extended
      lietables draw multiplet SU3 8 -o octet.svg
    """


class _Notation(TypedDict):
    labels: str
    spins: bool
    young: bool
    swap: tuple[str, ...]


def _figure_command(function: Callable[..., Figure]) -> click.Command:
    @draw.command()
    @click.option(
        "-o", "--output", type=click.Path(), metavar="FILE", help="A file ending in .svg, .pdf, .png, .tex or .txt."
    )
    @click.option(
        "--format", type=click.Choice(FORMATS, case_sensitive=False), help="The format, if the file does not say."
    )
    @force_option
    @labels_option
    @limit_option
    @quiet_notes_option
    @wraps(function)
    def command(output: str | None, format: str | None, force: bool, **own: object) -> None:
        figure = function(**own)
        if output:
            figure.save(output, format, force=force)
            emit(f"wrote {output}")
            return
        if format in ("pdf", "png"):
            raise InputError(f"{format.upper()} goes to a file: add -o FILE.{format}")
        if format is None:
            format = "text" if figure.text or sys.stdout.isatty() else "svg"
        emit(figure.as_bytes(format).decode().rstrip("\n"))

    return command


def _axis_options(function: Callable[..., Figure]) -> Callable[..., Figure]:
    axes = click.option("--axes", metavar="ROWS", help="Each axis as coefficients of the digits: 1/2,0;1/3,2/3.")
    dims = click.option("--dims", type=click.IntRange(1, 3), help="How many automatic axes.")
    names = click.option("--names", default="", metavar="X,Y", help="The names of the axes.")
    return axes(dims(names(function)))


def _axis_names(text: str) -> list[str]:
    return text.split(",") if text else []


def _read(alg: str, irrep: str, notation: _Notation) -> tuple[Irrep, Printer]:
    """An irrep, and the notation that it and the options imply."""
    question = Question(alg, [irrep], Printer(**notation))
    return question.irreps[0], question.printer


@_figure_command
@click.argument("alg")
@click.option("--extended", is_flag=True, help="Add the lowest root, as node 0.")
@click.option("--cross", type=int, multiple=True, metavar="NODE", help="Cross out a node; may be repeated.")
def dynkin(alg: str, extended: bool, cross: tuple[int, ...], labels: str) -> Figure:
    """A Dynkin diagram, with node numbers.

    \b
    Example:
      lietables draw dynkin E6 --extended --cross 6
    """
    return figures.dynkin_diagram(alg, extended, cross, labels)


@_figure_command
@click.argument("first", metavar="ALG|PARTITION")
@click.argument("irrep", required=False)
@notation_options
def young(first: str, irrep: str | None, **notation: Unpack[_Notation]) -> Figure:
    """The Young diagram of an irrep, or of a partition.

    \b
    Example:
      lietables draw young SU5 720
      lietables draw young 3,1,1 --format tikz
    """
    if irrep is None:
        return figures.young_diagram(first)
    chosen, printer = _read(first, irrep, notation)
    return figures.young_diagram(chosen, printer=printer)


@_figure_command
@click.argument("alg")
@click.argument("irrep")
@click.option("--under", multiple=True, metavar="SUB", help="Colour by the multiplets of this subalgebra.")
@notation_options
def weights(alg: str, irrep: str, under: tuple[str, ...], **notation: Unpack[_Notation]) -> Figure:
    """The weights by level, with arrows numbered by simple root (a Hasse diagram).

    \b
    Example:
      lietables draw weights SO10 16 --under SU5xU1 -o spinor.svg
    """
    chosen, printer = _read(alg, irrep, notation)
    return figures.weight_diagram(chosen, *under, printer=printer)


draw.add_command(weights, "hasse")


@_figure_command
@click.argument("alg")
@click.argument("irrep")
@_axis_options
@click.option("--states", default="", metavar="NAMES", help="A name for each, row by row; or quarks, baryons, mesons.")
@notation_options
def multiplet(
    alg: str, irrep: str, axes: str | None, dims: int | None, names: str, states: str, **notation: Unpack[_Notation]
) -> Figure:
    """The states of an irrep as points in a plane or in space.

    \b
    Example:
      lietables draw multiplet SU4 15 -o mesons.svg
      lietables draw multiplet SU3 8 --states baryons -o octet.svg
      lietables draw multiplet SU2 3 --states W-,W0,W+ -o triplet.svg
    """
    chosen, printer = _read(alg, irrep, notation)
    return figures.multiplet_diagram(chosen, axes, dims, _axis_names(names), printer=printer, states=states)


@_figure_command
@click.argument("alg")
@_axis_options
def roots(alg: str, axes: str | None, dims: int | None, names: str, labels: str) -> Figure:
    """A root system; past rank 3, in its Coxeter plane.

    \b
    Example:
      lietables draw roots G2 -o g2.svg
    """
    return figures.root_diagram(alg, axes, dims, _axis_names(names), labels)
