"""Every command, in every format, with its help."""

import codecs
import csv
import io
import json
import os

import click
import pytest

from lietables.cli.main import lietables
from lietables.generator import generate
from support import SMALL_SPEC, batch, cli, output, process, record

QUERIES = [
    *("algebra G2", "irrep SU5 70p", "irreps SO8 --max-dim 60", "weights SU3 8", "product SU3 8 3", "subalgebras SU4"),
    *("branch SU5 10 SM", "find SU3 --contains 8 --max-dim 8", "plethysm SU3 8 alt2", "schur {2}@{2}", "nuclei 8"),
    *("indices G2 14", "traces G2", "colour tr(a,b,a,b)", "clebsch SU2 2 2", "invariants SU2 2 2", "generators SU2 2"),
]


@pytest.mark.slow
@pytest.mark.parametrize("query", QUERIES)
def test_every_query_in_every_format(query):
    stored, computed = record(query), record(f"{query} --compute")
    assert computed.pop("source", "computed") == "computed"
    assert {key: stored[key] for key in computed if key != "singlets"} == {
        k: v for k, v in computed.items() if k != "singlets"
    }
    assert batch([query.split()]) == [record(query)]
    rows = list(csv.reader(io.StringIO(output(f"{query} --format csv"))))
    assert len(rows) > 1 and len(set(map(len, rows))) == 1
    assert output(f"{query} --no-names --labels bourbaki") and output(f"{query} --format latex") != output(query)


def test_the_keys_of_the_json():
    assert record("branch SU5 10 SU3xSU2xU1")["terms"][0] == {
        "multiplicity": 1,
        "name": "(1,1)(-6)",
        "dim": 1,
        "dynkin": [[0, 0], [0]],
        "charges": ["-6"],
    }
    ten = {"algebra": "SU(5)", "source": "stored", "name": "10", "dynkin": [[0, 1, 0, 0]], "dim": 10, "index": "3"}
    ten |= {"dynkin_index": "3/2", "casimir": "18/5", "congruency": [2], "reality": "complex", "anomaly": "1"}
    assert record("irrep SU5 10").items() >= ten.items()
    principal = {"id": "SU(2)[1240]", "algebra": "SU(2)", "kind": "special", "indices": ["1240"]}
    assert any(x.items() >= principal.items() for x in record("subalgebras E8")["subalgebras"])
    assert record("irrep E8 1,1,1,1,1,1,1,1")["dim"] == 2**120


def commands(group=lietables, path=()):
    for name in group.list_commands(None):
        command = group.get_command(click.Context(group), name)
        yield " ".join((*path, name))
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))


@pytest.mark.slow
@pytest.mark.parametrize("command", list(commands()))
def test_help_has_an_example_that_runs(command, tmp_path, monkeypatch, small_file):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "paper.tex").write_text(r"$5 \times 5 = 10 + 15$")
    for name in ("appendix.h5", "mine.h5"):
        (tmp_path / name).write_bytes(small_file.read_bytes())
    if command in ("generate", "render"):  # a small file of this name stands in for the shipped spec
        (tmp_path / "appendix").write_text(SMALL_SPEC)
    examples = output(f"{command} --help").split("Example:\n")[1].split("\n\n")[0].splitlines()
    assert examples
    for example in examples:
        done = cli(example.split("lietables ", 1)[1].replace("-o appendix ", "-o out "), stdin=b"product SU3 3 3bar")
        assert done.status == 0, (example, done.err)


@pytest.mark.slow
def test_shell_completion():
    def completed(line):
        words = {"COMP_WORDS": line, "COMP_CWORD": str(len(line.split()) - 1), "_LIETABLES_COMPLETE": "bash_complete"}
        return process(env=os.environ | words).stdout.split()

    assert completed("lietables pl") == ["plain,plethysm"]
    assert completed("lietables product --sto") == ["plain,--stored-only"]
    assert "complete -o" in process(env=os.environ | {"_LIETABLES_COMPLETE": "bash_source"}).stdout


def test_a_batch_goes_on_after_bad_lines():
    bad = [b"product SU3 7 3", b"irrep SU5 '70", b"generate x", b"foo", b"\x81\x00", b"irrep SU5 5 --db none.h5"]
    lines = b"\n".join([b"product SU3 3 3", *bad, b"", b"# a comment", b"irrep G2 7"])
    done = cli("batch", stdin=lines)
    assert ["error" in json.loads(line) for line in done.out.splitlines()] == [False, *[True] * 6, False]


SAVED = {
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "stray spaces": lambda text: text.replace("\n", " \t\n ").replace(" = ", "\xa0=  ").encode(),
    "upper case": lambda text: text.upper().encode(),
    "lower case": lambda text: text.lower().encode(),
}


@pytest.mark.slow
@pytest.mark.parametrize("saved", SAVED)
def test_files_as_people_save_them(saved, tmp_path):
    path = tmp_path / "mes données" / "é.txt"
    path.parent.mkdir()

    def results(save):
        path.write_bytes(save('# Poincaré\n\n[[algebra]]\nname = "SU3"\nproducts = ["3 × 3bar"]\n'))
        digest = generate(path, path.with_suffix(".h5"), fresh=True).digest
        path.write_bytes(save("# Poincaré on SU(3)\n\n3 × 3 = 6 + 3bar\n3 × 3 = 6 + 3\n3 × 3 = 6 + 1\n"))
        found = json.loads(cli("check", path, "--format", "json").out)["findings"]
        answers = cli("batch", stdin=save("# Poincaré\n\nproduct SU3 3×3bar\nbranch SO10 16 SM\n")).out
        return digest, [(x["line"], x["status"]) for x in found], answers

    clean = results(str.encode)
    assert clean[1] == [(3, "right"), (4, "suspect"), (5, "wrong")] and "error" not in clean[2]
    assert results(SAVED[saved]) == clean
