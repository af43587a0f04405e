"""The `lietables` command: its list of subcommands, and how errors become exit statuses."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module

import click

import lietables as package  # it loads NumPy only when used, so `main` can set that up first
from lietables.cli.usage import unknown_option
from lietables.subjects import registry

# The commands that belong to no subject. Like the others, each is imported only when needed.
_OWN_COMMANDS = {
    "check": "lietables.cli.manuscripts",
    **dict.fromkeys(["generate", "info", "verify", "merge"], "lietables.cli.files"),
    **dict.fromkeys(["render", "export"], "lietables.cli.documents"),
    "draw": "lietables.cli.figures",
    "batch": "lietables.cli.batch",
}
_ALIASES = {"color": "colour", "colorbasis": "colourbasis"}


def commands() -> dict[str, str]:
    """The module of each command."""
    return {**registry.commands(), **_OWN_COMMANDS}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(commands())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = _ALIASES.get(cmd_name.lower(), cmd_name.lower())
        if name in commands():
            command: click.Command = getattr(import_module(commands()[name]), name)
            return command
        if ctx.resilient_parsing:
            return None
        close = get_close_matches(name, commands(), n=1)
        hint = f"; did you mean '{close[0]}'?" if close else ""
        raise click.UsageError(f"there is no command '{cmd_name}'{hint}", ctx)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="lietables")
def lietables() -> None:
    """Exact tables of Lie algebra representations.

    \b
    Example:
      lietables product E6 27 27
      lietables branch SO10 16 SU5xU1
    """


def describe(error: Exception) -> tuple[str, int]:
    """The message and the exit status for an error that is the user's to correct. Others are raised again."""

    if isinstance(error, click.NoSuchOption) and error.option_name[1:2].isdigit():
        return (
            "a negative number is not a name: write 5bar for the conjugate of 5, or (1)(-5) for a charge",
            2,
        )
    if isinstance(error, click.NoSuchOption) and error.ctx:
        return unknown_option(error.option_name, error.ctx), 2
    if isinstance(error, click.ClickException):
        context = getattr(error, "ctx", None)
        return error.format_message() + (f" See `{context.command_path} --help`." if context else ""), 2
    if isinstance(error, package.CheckError):  # a truncated file is an InputError too
        return str(error), 1
    if isinstance(error, package.LieTablesError):
        return str(error), 2 if isinstance(error, package.InputError) else 1
    if isinstance(error, MemoryError):
        return "the request needs more memory than there is", 2
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'the output'}: {error.strerror}", 2
    raise error


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    try:
        status = lietables.main(list(arguments) or ["--help"], "lietables", standalone_mode=False)
    except click.Abort as abort:
        if isinstance(abort.__cause__, EOFError):  # click takes it for Ctrl-D at a prompt, and we have none
            print(f"lietables: a file or a stream ended too early: {abort.__cause__}", file=sys.stderr)
            return 1
        print("\nlietables: interrupted", file=sys.stderr)
        return 130
    except Exception as error:
        message, status = describe(error)
        print(f"lietables: {message}", file=sys.stderr)
    return status if isinstance(status, int) else 0


def main() -> None:
    sys.set_int_max_str_digits(0)
    # Our matrices are small or hold integers, and idle BLAS threads only slow the start and the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(50_000, 20, 100)
    # A query has nothing to clean up, so Ctrl-C need not wait for NumPy or the compiler.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.stderr is None:  # closed, and `print` would then put the notes among the results
        sys.stderr = io.StringIO()
    if sys.stdout is None:
        print("lietables: standard output is closed", file=sys.stderr)
        sys.exit(2)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Only a terminal needs its own encoding. SVG, JSON and LaTeX in a file or a pipe are read as UTF-8.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    status = run(sys.argv[1:])
    gc.freeze()  # or the collector walks every object once more on the way out
    sys.exit(status)
