"""Every result has the formats of its command, a DataFrame and a notebook display, and can be pickled."""

import csv
import io
import json
import pickle
import shlex
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from multiprocessing import get_context

import pytest

from lietables import Algebra, Database, InputError
from lietables.subjects import registry
from support import output

# The call of a `Database`, and the command that asks the same.
CASES = {
    'algebra("G2")': "algebra G2",
    'irrep("E7", "912")': "irrep E7 912",
    'totals("SU3xSU2", "(3,2)")': "irrep SU3xSU2 (3,2)",
    'singlets("SU5", "24")': None,
    'lowest_irreps("SU3", 10)': "irreps SU3 --max-dim 10",
    'reductive_irreps("SU3xSU2", count=4)': "irreps SU3xSU2 --count 4",
    'search_irreps(["SU3", "G2"], dim=27)': "find SU3 G2 --dim 27",
    'search_products("SU3", "8", 8)': "find SU3 --contains 8 --max-dim 8",
    'search_products("SU3", "27", 3)': "find SU3 --contains 27 --max-dim 3",
    'search_branchings("SU5", "5", "SO5", max_dim=15)': "find SU5 --contains 5 --under SO5 --max-dim 15",
    'anomaly_free("SU5", max_dim=10)': "find SU5 --anomaly-free --max-dim 10",
    'weight_system("SU3", "8", basis="orthogonal")': "weights SU3 8 --basis orthogonal",
    'states_under("SU3", "3", "SU2xU1")': "weights SU3 3 --under SU2xU1",
    'product("SU3", "8", "8")': "product SU3 8 8",
    'product("SU2", "1/2", "1")': "product SU2 1/2 1",
    'product("SO3", "1", "1")': "product SO3 1 1",
    'product("SU3_CxU1_Y", "(3)(1/3)", "(3)(1)")': "product SU3_CxU1_Y (3)(1/3) (3)(1)",
    'branch("SO10", "16", "SM")': "branch SO10 16 SM",
    'subalgebra_list("SU4")': "subalgebras SU4",
    'plethysm("E6", "27", "sym2")': "plethysm E6 27 sym2",
    'schur("{2}*{1}")': "schur {2}*{1}",
    'reduce("{2}", "U4->O4")': "schur {2} --reduce U4->O4",
    "nuclear_states(6, 2)": "nuclei 6 -Z 2",
    'indices("SU3", "6")': "indices SU3 6",
    'indices("SM", "(3,2)(1/6)")': "indices SM (3,2)(1/6)",
    'traces("G2")': "traces G2",
    'colour("tr(a,b,a,b)", at="SU(N)")': "colour tr(a,b,a,b) --at SU(N)",
    'colour("T(a,b,a)", at="SO(N)")': "colour T(a,b,a) --at SO(N)",
    'colour("tr(a,b,a,b)").at("SU(N)")': None,
    'colour("T(a,b,a)").at("SU(N)")': None,
    'colour_basis("SU(N)", 1, 2)': "colourbasis SU(N) --quarks 1 --gluons 2",
    'clebsch("SU2", "1/2", "1")': "clebsch SU2 1/2 1",
    'clebsch("SU3", "3", "8", top=True)': "clebsch SU3 3 8 --top",
    'isoscalars("SU3", "3", "3", "SU2xU1")': "clebsch SU3 3 3 --under SU2xU1",
    'wigner("6j", 1, 1, 1, 1, 1, 1)': "wigner 6j 1 1 1 1 1 1",
    'invariants("SU2", "2", "2")': "invariants SU2 2 2",
    'invariant_terms("SU3", "3", "3bar", under="SU2xU1")': "invariants SU3 3 3bar --under SU2xU1",
    'generators("SU2", "1/2", hermitian=True)': "generators SU2 1/2 --hermitian",
    'generators("SU2", "3", real=True)': "generators SU2 3 --real",
    'structure_constants("SU3xSU2")': "generators SU3xSU2",
    'model("sm", tables="anomalies")': "model sm --table anomalies",
    'product("SU(N)", "adjoint", "N")': "product SU(N) adjoint N",
    'branch("SU(N+M)", "adjoint", "SU(N)xSU(M)xU(1)")': "branch SU(N+M) adjoint SU(N)xSU(M)xU(1)",
    'irrep("SO(N)", "{2,1}")': "irrep SO(N) {2,1}",
    'general_irrep_list("Sp(N)", 2)': "irreps Sp(N) --max-boxes 2",
}


def asked(db, call):
    return eval(f"db.{call}", {"db": db})


@pytest.fixture(scope="module")
def db():
    with Database() as opened:
        yield opened


@pytest.mark.parametrize("call", [call for call, command in CASES.items() if command])
def test_a_result_prints_as_its_command_does(db, call):
    shown = db.present(asked(db, call))
    for format in ("text", "latex", "csv"):
        assert getattr(shown, format)() == output(*shlex.split(CASES[call]), "--format", format).rstrip("\n")
    ours = json.loads(shown.json())
    commands = json.loads(output(*shlex.split(CASES[call]), "--format", "json"))
    # The command `irrep` adds a second query, and only sums keep their notes.
    assert ours == {key: value for key, value in commands.items() if key in ours or key not in ("singlets", "notes")}


@pytest.mark.parametrize("call", CASES)
def test_a_result_is_a_dataframe_and_a_table_in_a_notebook(db, call):
    shown = db.present(asked(db, call))
    keys, *rows = csv.reader(io.StringIO(shown.csv()))
    assert (list(shown.frame().columns), len(shown.frame())) == (keys, len(rows))
    assert "<table" in shown._repr_html_()


@pytest.mark.parametrize("call", CASES)
def test_a_result_survives_pickling(db, call):
    result = asked(db, call)
    copy = pickle.loads(pickle.dumps(result))
    assert type(copy) is type(result)
    assert (db.present(copy).text(), db.present(copy).json()) == (db.present(result).text(), db.present(result).json())


def test_every_class_of_result_has_a_case(db):
    tried = {base.__name__ for call in CASES for base in type(asked(db, call)).__mro__}
    assert set(registry.answers()) <= tried


def test_a_dataframe_holds_exact_numbers(db):
    row = db.present(db.lowest_irreps("SU3", 3)).frame().iloc[1]
    assert (row["name"], row["dynkin"], row["dim"], row["casimir"]) == ("3", (1, 0), 3, Fraction(4, 3))


def test_a_result_keeps_the_notation_of_its_database():
    with Database(labels="bourbaki", swap=["27"]) as db:
        assert db.present(db.product("E6", "78", "1")).frame()["dynkin"][0] == (0, 1, 0, 0, 0, 0)
        assert db.present(db.product("E6", "[1,0,0,0,0,0]", "1")).text() == "27bar"


def test_a_sum_of_the_objects_is_presented_too(db):
    assert db.present(Algebra("SU3").irrep("3") ** 2).latex() == r"\overline{\mathbf{3}} + \mathbf{6}"


def test_what_is_no_result_is_refused(db):
    with pytest.raises(InputError, match="the whole result of a query, and this is of the class str"):
        db.present("8")
    with pytest.raises(InputError, match="a DataFrame holds one table; choose one of fields"):
        db.present(db.model("sm")).frame()


def test_a_database_works_in_another_process():
    with Database(stored_only=True, swap=["126"]) as db, ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert str(pool.submit(db.product, "SO10", "16", "16").result()) == "10 + 120 + 126"
        assert pool.submit(db.irrep, "SU(N)", "adjoint").result().dim.at(3) == 8
        assert "not tabulated" in str(pool.submit(db.product, "E8", "248^9").exception())
