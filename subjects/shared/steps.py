"""The option `--under SUB...`, which takes several words although options in click take a fixed number.

It changes what its commands print, so that many of their other options do not go with it.
"""

import re
from collections.abc import Mapping

import click

from lietables.algebra import InputError
from lietables.subjects.shared.commands import QueryCommand

# A step begins with a letter or with the number of a factor. An irrep begins with a digit or a bracket.
_STEP = re.compile(r"[^\W\d]|\d+:|->")

under_option = click.option(
    "--under", multiple=True, metavar="SUB...", help="In the basis of this subalgebra; several make a chain."
)


class _SteppedCommand(QueryCommand):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        words: list[str] = []
        for word in args:
            # Before the algebra, a further word would be that algebra.
            is_further_step = len(words) > 2 and words[-2] == "--under" and _STEP.match(word)
            if is_further_step and word == "->":
                continue
            words += ["--under", word] if is_further_step else [word]
        return super().parse_args(ctx, words)


def taking_steps(command: click.Command) -> click.Command:
    """The same query, with `--under A B` read as `--under A --under B`."""
    return _SteppedCommand(command.name, callback=command.callback, params=command.params, help=command.help)


def refuse_with(option: str, others: Mapping[str, object]) -> None:
    """Refuse the first of the other options that is given, since it would be ignored."""
    for name, value in others.items():
        if value:
            raise InputError(f"{name} does not apply with {option}")
