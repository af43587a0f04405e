"""Many queries in one process."""

import codecs
import json
import re
import shlex
import sys
from collections.abc import Iterator

import click

from lietables.algebra import InputError, limits
from lietables.cli.main import describe, lietables
from lietables.store.text_files import decoded, marked_encoding, read_stream
from lietables.subjects.shared.commands import QueryCommand, emit, shared_options

_QUOTED_OR_KEPT = re.compile(
    r"""(?P<kept>(?<=[\w)}])'+(?=$|[\s,;)_^*+x}"]|bar)|\\[a-zA-Z{}])|\\.|'[^']*'|"(?:[^"\\]|\\.)*" """.strip()
)


def _lines() -> Iterator[str | InputError]:
    """Standard input line by line, so that a program can wait for each answer before it asks again."""
    if sys.stdin is None:
        raise InputError("standard input is closed, so there are no queries to read")
    stream = sys.stdin.buffer
    number = 0
    while line := stream.readline(limits.file_size):
        number += 1
        if number == 1 and marked_encoding(line.removeprefix(codecs.BOM_UTF8)):
            yield from read_stream(stream, "standard input", line).split("\n")
            return
        try:
            yield from decoded(line, "standard input", number).split("\n")
        except InputError as error:
            yield error


def _words(line: str) -> list[str]:
    """The line split as a shell would, except that the primes of 20'' and the backslashes of LaTeX stay."""
    line = line.replace("\xa0", " ").replace("“", '"').replace("”", '"')
    line = _QUOTED_OR_KEPT.sub(lambda match: f'"{match[0]}"' if match["kept"] else match[0], line)
    try:
        words = shlex.split(line, comments=True)
    except ValueError as error:
        raise InputError(f"{str(error).lower()}: each quotation mark needs its partner") from None
    return words[1:] if words[:1] == ["lietables"] else words


def _answer(words: list[str], context: click.Context, options: dict[str, object]) -> str:
    command = lietables.get_command(context, words[0])
    if not isinstance(command, QueryCommand) or {"-h", "--help"} & set(words):
        raise InputError(f"a batch runs queries only, and '{' '.join(words)}' is not one")
    # Closing the context restores the limits and the notes, so it must be open while the line is parsed too.
    with command.context_class(
        command, info_name=f"lietables {words[0]}", obj=context.obj, default_map=options, **command.context_settings
    ) as line:
        command.parse_args(line, words[1:])
        answer: str = command.invoke(line)
    return answer


@click.command()
@shared_options
@click.option("--format", type=click.Choice(["json"]), hidden=True, expose_value=False)
@click.pass_context
def batch(context: click.Context, /, **options: object) -> None:
    """Answer a query on each line of standard input, with a JSON object on each line of output.

    A bad line gives {"error": ...}, and the rest go on. Options given here apply to every line.

    \b
    Example:
      echo "product SU3 3 3bar" | lietables batch
    """
    context.obj = {}
    for line in _lines():
        try:
            if isinstance(line, InputError):
                raise line
            if not (words := _words(line)):
                continue
            answer = _answer(words, context, options)
        except Exception as error:
            answer = json.dumps({"error": describe(error)[0]})
        emit(answer)
