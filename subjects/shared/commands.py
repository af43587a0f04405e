"""What all queries share: their options, the four output formats, and progress on standard error."""

import functools
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar, cast

import click

from lietables.algebra import Printer, limits, notes, work
from lietables.algebra.characters.engine import engine
from lietables.algebra.errors import LimitError
from lietables.algebra.notation.printing import LABEL_ORDERS
from lietables.algebra.notation.swaps import swap_settings
from lietables.sheets.answer import FORMATS, Answer
from lietables.store.source import Source
from lietables.subjects.queries import SubjectQueries
from lietables.subjects.shared.queries import AlgebraLike, Question

CommandFunction = TypeVar("CommandFunction", bound=Callable[..., object])

_CHARACTERS_AT_ONCE = 2**22
_MOST_ON_TERMINAL = 1_000_000
_SHOWN_OF_TOO_MUCH = 2000


@dataclass
class Query:
    """The shared options of one query. `opened` keeps files open from one line of a batch to the next."""

    printer: Printer
    path: str | None
    stored_only: bool
    compute: bool
    opened: dict[tuple[str | None, bool, bool], SubjectQueries]

    @property
    def labels(self) -> str:
        """The order of nodes."""
        return self.printer.labels

    @property
    def db(self) -> SubjectQueries:
        """The database, in this query's notation."""
        key = (self.path, self.stored_only, self.compute)
        if key not in self.opened:
            self.opened[key] = SubjectQueries(self.path, stored_only=self.stored_only, compute=self.compute)
        self.opened[key].printer = self.printer
        return self.opened[key]

    @property
    def source(self) -> Source:
        """The file, and the policy for what it lacks."""
        return self.db.source

    def read(self, alg: AlgebraLike, *reps: str) -> Question:
        """Read the arguments together, and from here on print in the notation that they imply."""
        question = Question(alg, reps, self.printer)
        self.printer = question.printer
        return question


def emit(text: str) -> None:
    """Print a result, in pieces so that a long one is not copied whole."""
    try:
        for start in range(0, len(text), _CHARACTERS_AT_ONCE):
            sys.stdout.write(text[start : start + _CHARACTERS_AT_ONCE])
        sys.stdout.write("\n")
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as `head`, has what it wanted
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise click.exceptions.Exit(0) from None


def _for_terminal(text: str) -> str:
    """The text, or its beginning if nobody could read it all on a screen."""
    if len(text) <= _MOST_ON_TERMINAL:
        return text
    rest = f"[cut short: the answer has {len(text)} characters; for all of it, add `> FILE` or `| less`]"
    return f"{text[:_SHOWN_OF_TOO_MUCH]} ...\n{rest}"


def note(text: str) -> None:
    """Print a line that is no part of the result."""
    print(text, file=sys.stderr)


def _progress(meter: work.Meter, seconds: float) -> str:
    if engine.compiling:
        return f"compiling kernels, once only: {seconds:.0f} s"
    text = f"working: {seconds:.0f} s"
    taken = meter.spent + meter.running
    share = 100 * taken // max(limits.work, 1)
    if share:
        text += f", {share}% of the limit on work"
        if meter.expected > 1.1 * taken:
            text += f" ({100 * meter.expected // limits.work}% expected)"
    return text


@contextmanager
def heartbeat(quiet: bool = False) -> Iterator[None]:
    """Say that long work is going on and, inside a request, how far it has come."""
    start = time.monotonic()
    on_screen = sys.stderr.isatty()
    meter = work.current()
    width = 60

    def beat(done: threading.Event) -> None:
        if quiet or done.wait(2.5):
            return
        while not done.is_set():
            text = _progress(meter, time.monotonic() - start)
            print(text.ljust(width) + "\r" if on_screen else text + "\n", end="", file=sys.stderr, flush=True)
            done.wait(1 if on_screen else 10)
        if on_screen:
            print(" " * width, end="\r", file=sys.stderr)

    with work.watched(beat):
        yield


def _set_quiet(context: click.Context, _: click.Parameter, quiet: bool) -> bool:
    if quiet:
        context.with_resource(notes.silenced())
    return quiet


_quiet_option = functools.partial(
    click.option, "-q", "--quiet", is_flag=True, callback=_set_quiet, help="Print no notes and no progress."
)
quiet_option = _quiet_option()
# For the commands that have no progress to hide, and so need not be told.
quiet_notes_option = _quiet_option(expose_value=False)


def _set_limits(context: click.Context, _: click.Parameter, settings: Sequence[str]) -> None:
    before = {name: getattr(limits, name) for name in limits.__slots__} if settings else {}
    for name, value in before.items():
        context.call_on_close(functools.partial(setattr, limits, name, value))
    for setting in settings:
        limits.set(setting)


limit_option = click.option(
    "--limit",
    multiple=True,
    metavar="NAME=N",
    callback=_set_limits,
    expose_value=False,
    is_eager=True,
    help="Raise a limit, as in work=1e12.",
)
db_option = click.option(
    "--db", type=click.Path(), help="A file of tables [default: $LIETABLES_DB, else the shipped one]."
)
stored_only_option = click.option("--stored-only", is_flag=True, help="Fail rather than compute.")
no_names_option = click.option("--no-names", is_flag=True, help="Print Dynkin labels only.")
labels_option = click.option(
    "--labels",
    type=click.Choice(LABEL_ORDERS, case_sensitive=False),
    default="dynkin",
    help="The order of nodes; bourbaki is that of LiE and Sage.",
)
compute_option = click.option("--compute", is_flag=True, help="Ignore what is stored.")


def notation_options(function: CommandFunction) -> CommandFunction:
    """The options `spins`, `young` and `swap`, which `Printer` and `Database` take under the same names."""
    options = [
        click.option("--spins", is_flag=True, help="Read and print SU(2), SO(3) and SO(4) irreps as spins."),
        click.option("--young", is_flag=True, help="Print Young diagrams, and read {3} as one."),
        click.option(
            "--swap",
            multiple=True,
            metavar="NAME[:NAME]",
            callback=lambda _context, _option, given: swap_settings(given),
            help="Have a name's bar or subscript the other way: 126, 56_s:56_c.",
        ),
    ]
    for option in reversed(options):
        function = option(function)
    return function


def shared_options(function: CommandFunction) -> CommandFunction:
    """The options of every query."""
    options: list[Callable[[CommandFunction], CommandFunction]] = [
        db_option,
        stored_only_option,
        compute_option,
        no_names_option,
        labels_option,
        notation_options,
        limit_option,
        quiet_option,
        click.option("-v", "--verbose", is_flag=True, help="Say also which embedding is used, and what was computed."),
    ]
    for option in reversed(options):
        function = option(function)
    return function


class QueryCommand(click.Command):
    """A command that `batch` can run too."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta["arguments"] = list(args)  # for the usage that a guessed option gets
        return super().parse_args(ctx, args)


def query(*extra_formats: str) -> Callable[[Callable[..., Answer]], click.Command]:
    """Make a command of a function that takes a `Query` and its own arguments, and returns an `Answer`."""

    def decorate(function: Callable[..., Answer]) -> click.Command:
        @functools.wraps(function)
        def command(
            format: str,
            db: str | None,
            stored_only: bool,
            compute: bool,
            no_names: bool,
            labels: str,
            spins: bool,
            young: bool,
            swap: tuple[str, ...],
            quiet: bool,
            verbose: bool,
            **own: object,
        ) -> str:
            batch_files = click.get_current_context().obj
            printer = Printer(names=not no_names, labels=labels, spins=spins, young=young, swap=swap)
            asked = Query(printer, db, stored_only, compute, {} if batch_files is None else batch_files)
            typed = [own.get("alg"), own.get("at"), *cast("Sequence[str]", own.get("algs", ()))]
            alg = next((text for text in typed if isinstance(text, str)), "")
            if batch_files is not None:
                with work.request(), notes.collecting() as readings:
                    return function(asked, **own).formatted("json", asked.printer, readings, alg)
            with work.request(), heartbeat(quiet), notes.collecting() as readings:
                try:
                    answer = function(asked, **own)
                except LimitError:
                    for line in [] if quiet else readings:  # a second reading may be why the request is so large
                        note(f"note: {line}")
                    raise
                text = answer.formatted(format, asked.printer, readings, alg)
                remarks = [] if format == "json" or quiet else answer.remarks(asked.printer, readings, verbose)
            emit(_for_terminal(text) if sys.stdout.isatty() else text)
            for line in [] if quiet else [*readings, *remarks]:
                note(f"note: {line}")
            return text

        own_parameters = command.__dict__.pop("__click_params__", [])
        formats = click.Choice([*FORMATS, *extra_formats], case_sensitive=False)
        click.option("--format", type=formats, default="text", help="The form of the output.")(shared_options(command))
        command.__dict__["__click_params__"] += own_parameters
        return click.command(cls=QueryCommand)(command)

    return decorate


force_option = click.option("--force", is_flag=True, help="Replace files that would otherwise be left alone.")
