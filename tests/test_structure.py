"""The front door and the shape of the code. `make lint` holds the floors themselves."""

import ast
import inspect
import subprocess
import sys
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter
from importlib import import_module
from importlib.metadata import version

import pytest

import lietables
from support import module_name, output, source_files

TREES = {module_name(path): ast.parse(path.read_text()) for path in source_files()}
# What a function may import, since a stored lookup must not: heavy libraries, and our modules that need them.
HEAVY = {
    "distributed",
    "flint",
    "hashlib",
    "jinja2",
    "matplotlib",
    "markdown_it",
    "numba",
    "opt_einsum",
    "pandas",
    "tqdm",
}


def imported(node):
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    names = [f"{node.module}.{alias.name}" for alias in node.names]
    return [name if name in TREES else node.module for name in names]


def imports_in(nodes):
    return {name for node in nodes if isinstance(node, ast.Import | ast.ImportFrom) for name in imported(node)}


def imports_in_functions(tree):
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)]
    return imports_in(inner for function in functions for inner in ast.walk(function))


@cache
def is_heavy(name):
    if name.partition(".")[0] in HEAVY:
        return True
    return name in TREES and any(map(is_heavy, imports_in(TREES[name].body)))


def imports_when_run(tree):
    """All but those for annotations alone. A deferred module is one whose `if TYPE_CHECKING` has an `else`."""
    deferring = [node for node in tree.body if isinstance(node, ast.If) and node.orelse]
    calls = [line.value for node in deferring for line in node.orelse if isinstance(line.value, ast.Call)]
    deferred = {call.args[0].value for call in calls}
    return imports_in(tree.body) | imports_in_functions(tree) | deferred


@pytest.mark.slow
def test_no_modules_import_each_other_in_a_circle():
    graph = {name: imports_when_run(tree) & set(TREES) for name, tree in TREES.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(TREES)


def test_a_function_imports_only_what_is_heavy():
    inside = {(module, name) for module, tree in TREES.items() for name in imports_in_functions(tree)}
    # The generator's package loads heavy libraries, and so does importing any of its modules.
    light = {pair for pair in inside if not is_heavy(pair[1]) and not pair[1].startswith("lietables.generator.")}
    assert inside and not light


def test_importing_the_package_loads_nothing():
    script = "import sys, lietables; print([name for name in sys.modules if name.startswith(('numpy', 'lietables.'))])"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "[]\n"


def test_the_front_door_has_the_same_names_for_programs_and_for_type_checkers():
    (typed,) = [
        node for node in TREES["lietables"].body if isinstance(node, ast.If) and isinstance(node.test, ast.Name)
    ]
    homes = {alias.name: node.module for node in typed.body for alias in node.names}
    assert sorted(homes) == sorted(lietables.__all__)
    assert all(getattr(lietables, name) is getattr(import_module(home), name) for name, home in homes.items())
    with pytest.raises(AttributeError, match="no attribute 'Databse'"):
        lietables.Databse  # noqa: B018


def test_the_version_is_the_same_everywhere():
    assert lietables.__version__ == version("lietables")
    assert lietables.__version__ in output("--version")


def public_objects():
    modules = [import_module(name) for name in TREES]
    return {getattr(module, name) for module in modules for name in getattr(module, "__all__", []) if name != "limits"}


def own_docstring(thing):
    """Named tuples and dataclasses get one made up, which begins with their name."""
    text = thing.__doc__ or ""
    return "" if text.startswith(f"{getattr(thing, '__name__', '')}(") else text


def test_every_public_class_function_and_method_has_a_docstring():
    lacking = []
    for thing in public_objects():
        if not own_docstring(thing):
            lacking.append(thing.__qualname__)
        for base in inspect.getmro(thing) if inspect.isclass(thing) else []:
            members = vars(base).items() if base.__module__.startswith("lietables") else []
            for name, member in members:
                is_defined = inspect.isfunction(member) or hasattr(member, "__get__")
                is_field = inspect.ismemberdescriptor(member) or name in getattr(base, "_fields", ())
                if is_defined and not is_field and not name.startswith("_") and not member.__doc__:
                    lacking.append(f"{base.__qualname__}.{name}")
    assert not lacking


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("algebra", "Algebra AmbiguousError CheckError Embedding InputError Irrep LieTablesError LimitError"),
        ("algebra", "NoSuchIrrepError Printer Representation limits"),
        ("algebra.colour", "ColourFactor colour_factor"),
        ("algebra.states", "Basis Coupling Matrix Root State Tensor chevalley_generators clebsch hermitian_generators"),
        ("algebra.states", "invariant_directions invariants structure_array structure_constants with_vev"),
        ("generator", "Spec generate load_spec merge verify"),
        ("lookup", "DamagedError Database DatabaseError Decomposition NotStoredError Properties"),
        ("lookup.checking", "Finding check_files"),
        ("lookup.layout", "SHIPPED_FILE"),
        ("render.figures", "Figure dynkin_diagram multiplet_diagram root_diagram weight_diagram young_diagram"),
        ("render.site", "render_site"),
    ],
)
def test_the_names_of_release_0_1_are_where_they_were(module, names):
    assert set(names.split()) <= set(dir(import_module(f"lietables.{module}")))


def test_no_two_classes_share_a_name():
    names = Counter(node.name for tree in TREES.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
