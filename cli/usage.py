"""What to say when a command is given an option that it does not have."""

import shlex
from collections.abc import Sequence
from difflib import get_close_matches

import click

# Options that people guess for what is an argument, and the place of that argument.
_ARGUMENTS = {
    **dict.fromkeys(["algebra", "alg", "group"], 0),
    **dict.fromkeys(["rep", "irrep", "representation", "dim", "dimension", "dynkin", "label", "weight"], 1),
    **dict.fromkeys(["subgroup", "subalgebra", "sub", "to", "into", "under", "embedding", "partition"], 2),
}
# Other names for the options that some commands have.
_SYNONYMS = {
    **dict.fromkeys(["dimension", "size"], "--dim"),
    **dict.fromkeys(["max", "max-dimension", "up-to"], "--max-dim"),
    **dict.fromkeys(["subgroup", "subalgebra", "sub", "to"], "--under"),
    **dict.fromkeys(["first", "number", "top", "n"], "--count"),
    **dict.fromkeys(["out", "outfile"], "--output"),
}
_REFUSALS = {
    **dict.fromkeys(
        ["level", "k", "affine"],
        "affine algebras and their levels are not supported yet; without it you get the ordinary answer, "
        "which holds at large level",
    ),
    **dict.fromkeys(
        ["sym", "symmetric", "antisymmetric", "alt"],
        "write `lietables plethysm ALG REP sym2` or `alt2`, or give `product` the option --symmetry",
    ),
    "parity": "parities are not tracked; SO(3) with --spins gives the spins",
}


def _as_arguments(words: Sequence[str], options: Sequence[str]) -> list[str]:
    """The command line with the value of each guessed option where its argument belongs."""
    rest: list[str] = []
    placed: list[tuple[int, str]] = []
    waiting = list(words)
    while waiting:
        word = waiting.pop(0)
        option, equals, value = word.partition("=")
        if option.startswith("--") and option[2:] in _ARGUMENTS and option not in options and (equals or waiting):
            placed.append((_ARGUMENTS[option[2:]], value if equals else waiting.pop(0)))
        else:
            rest.append(word)
    for place, value in sorted(placed, key=lambda pair: pair[0]):
        count = next((count for count, word in enumerate(rest) if word.startswith("--")), len(rest))
        rest.insert(min(place, count) if place < 2 else count, value)
    return rest


def unknown_option(option: str, context: click.Context) -> str:
    """The right usage for a guessed option. Only a slip of the finger gets the nearest spelling."""
    command, name = context.command, option.lstrip("-").lower()
    options = [spelling for parameter in command.params for spelling in parameter.opts if spelling.startswith("-")]
    formats = [parameter.type for parameter in command.params if "--format" in parameter.opts]
    words: Sequence[str] = context.meta.get("arguments", ())
    problem = f"{context.info_name} has no option {option}".removeprefix("lietables ")
    if name in _REFUSALS:
        return f"{problem}: {_REFUSALS[name]}"
    if _SYNONYMS.get(name) in options:
        return f"{problem}: write {_SYNONYMS[name]}"
    if any(isinstance(choice, click.Choice) and name in choice.choices for choice in formats):
        return f"{problem}: write --format {name}"
    arguments = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
    if words and _ARGUMENTS.get(name, len(arguments)) < len(arguments):
        return f"{problem}: write {context.command_path} {shlex.join(_as_arguments(words, options))}"
    if close := get_close_matches(option, options, n=1, cutoff=0.8):
        return f"{problem}; did you mean {close[0]}?"
    usage = " ".join(command.collect_usage_pieces(context))
    return f"{problem}. The usage is `{context.command_path} {usage}`, and --help lists the options"
