"""What 563b686 offered is still there: each name in an `__all__` with its members and parameters, and each option."""

import csv
import inspect
from functools import reduce
from importlib import import_module

import pytest

from support import ROOT, output

with open(ROOT / "tests" / "data" / "released-563b686.tsv", newline="") as stream:
    RELEASED = list(csv.DictReader(stream, delimiter="\t"))


def takes_all_calls_of(function, parameters):
    """Whether each released parameter is in its place and as optional as it was, and each new one is optional."""
    namespace = {}
    exec(f"def released{parameters}: pass", namespace)
    old, new = (inspect.signature(own).parameters for own in (namespace["released"], function))
    in_place = [name for name, own in old.items() if own.kind <= own.VAR_POSITIONAL]
    optional = {name for name, own in new.items() if own.default is not own.empty or "*" in str(own).partition(":")[0]}
    return (
        list(new)[: len(in_place)] == in_place
        and all(name in new and new[name].kind == own.kind for name, own in old.items())
        and all(name in optional for name in new if name not in old or old[name].default is ...)
    )


def test_the_comparison_can_fail():
    assert takes_all_calls_of(lambda a, b=1, *, c=2: None, "(a, b=...)")
    assert not takes_all_calls_of(lambda b, a: None, "(a, b)")
    assert not takes_all_calls_of(lambda a, b: None, "(a, b=...)")
    assert not takes_all_calls_of(lambda a, b: None, "(a)")


@pytest.mark.parametrize("module", sorted({row["module"] for row in RELEASED} - {"command"}))
def test_names_and_parameters(module):
    changed = []
    for row in RELEASED:
        if row["module"] == module:
            thing = reduce(getattr, row["name"].split("."), import_module(module))
            if row["parameters"] and not takes_all_calls_of(thing, row["parameters"]):
                changed.append(row["name"])
    assert changed == []


def test_commands_and_options():
    for row in RELEASED:
        if row["module"] == "command":
            offered = output(f"{row['name']} --help").replace(",", " ").split()
            hidden = {"--format"} if row["name"] == "batch" else set()
            assert set(row["parameters"].split()) - hidden <= set(offered), row["name"]
