"""Notes are rare and can be silenced, and a guess gets the right usage."""

import json

import pytest

from lietables.cli.main import commands
from support import cli, output, record, refusal


@pytest.mark.parametrize(
    ("line", "count"),
    [
        ("SO10 16 SU5xU1", 1),
        ("SU3 8 SU2", 1),
        ("SO10 126 SU5xU1", 1),
        ("SU20 20 SU19xU1", 1),
        ("E7 56 SM", 1),
        ("SO10 16 SM --compute", 0),
        ("SO10 16 SU5xU1 SM", 0),
        ("SO10 16 Pati-Salam", 0),
    ],
)
def test_an_ordinary_branching_has_one_note_at_most(line, count):
    assert len(cli(f"branch {line}").err.splitlines()) == count


def test_verbose_states_the_embedding_and_the_source():
    told = cli("branch SO10 16 SM --compute --verbose").err
    assert "embedding SO(10) -> SM" in told and "computed, not stored" in told


@pytest.mark.parametrize("command", [name for name in commands() if name != "draw"] + ["draw weights"])
def test_every_command_can_be_quiet(command):
    assert "--quiet" in output(f"{command} --help")


@pytest.mark.parametrize("line", ["product SO10 16 16", "branch SO10 16 SU5xU1", "irreps SU3", "draw dynkin Sp2"])
def test_quiet_changes_nothing_but_the_notes(line, caplog):
    done = cli(f"{line} --quiet")
    assert (done.out, done.err, caplog.text) == (cli(f"{line} -q").out, "", "") and done.out == cli(line).out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("branch SO10 16 --subgroup SU5", "write lietables branch SO10 16 SU5\n"),
        ("branch --to=SU5xU1 --irrep 16 --group SO10 --compute", "lietables branch SO10 16 SU5xU1 --compute"),
        ("irrep SU5 --dimension 24", "write lietables irrep SU5 24"),
        ("irreps SU5 --dimension 24", "write --dim"),
        ("find SO10 --contains 1 --subgroup SU5", "write --under"),
        ("product SU2 2 2 --level 3", "levels are not supported"),
        ("product SU2 2 2 --json", "write --format json"),
        ("product SU2 2 2 --symmetric", "plethysm ALG REP sym2"),
        ("product SU2 2 2 --fromat json", "did you mean --format?"),
        ("product SU2 2 2 --colour", "The usage is `lietables product [OPTIONS] ALG REP REP...`"),
    ],
)
def test_a_guessed_option(line, words):
    assert words in refusal(line)


def test_the_first_so_many_irreps():
    found = record("irreps SU5 --count 9")
    assert [row["name"] for row in found["irreps"]] == ["1", "5", "5bar", "10", "10bar", "15", "15bar", "24", "35"]
    assert found["complete_to"] == 34
    assert [row["dim"] for row in record("irreps SU3 --count 4 --reality real")["irreps"]] == [1, 8, 27, 64]
    assert [row["name"] for row in record("irreps SU3xSU2 --count 2")["irreps"]] == ["(1,1)", "(1,2)"]
    assert len(record("irreps SU3 --count 9 --max-dim 3")["irreps"]) == 3
    assert record("irreps G2 --count 2 --reality complex")["irreps"] == []
    assert "--count" in refusal("irreps SU(N) --count 3")


def test_a_batch_keeps_primes_and_backslashes():
    lines = ["branch SU4 20'' SU3xU1", "product SU4 20' 20'", r"product SU5 \bar{5} '70'\'", "branch SU3 8 SU2'[1]'"]
    answers = [json.loads(line) for line in cli("batch", stdin="\n".join(lines).encode()).out.splitlines()]
    typed = [("branch", "SU4", "20pp", "SU3xU1"), ("product", "SU4", "20p", "20p"), ("product", "SU5", "5b", "70p")]
    assert [answer["text"] for answer in answers] == [*(output(*words) for words in typed), "1 + 2(2) + 3"]


def test_fields_on_top_of_a_shipped_model():
    def names(line):
        return [field["field"] for field in record(f"model {line} --table fields")["fields"]]

    doublet = "--scalars H2=(1,2)(1/2)"
    assert names(f"sm {doublet}") == ["H2"] and "--base sm" in cli(f"model sm {doublet}").err
    assert names(f"--base sm {doublet}") == names(f"sm --base sm {doublet}") == [*names("SMEFT"), "H2"]
    assert "has the gauge algebra" in refusal(f"model SU5 --base sm {doublet}")


def test_the_weights_of_u_n_count_boxes():
    found = record("weights U4 {3,2,1} --dominant --basis orthogonal")["weights"]
    assert ["".join(row["weight"]) for row in found] == ["3210", "3111", "2220", "2211"]


@pytest.mark.parametrize("text", ["f(1,2,3)*f(1,2,3)", "SUND[1,1,8]", "SUNTrace[SUNT[3,3]]", "SUNTF[{a},1,2]"])
def test_numbers_are_no_colour_indices(text):
    assert "indices are names" in refusal("colour", text, "--at", "SU3")


def test_the_note_on_forms_chains_has_the_query_for_them():
    found = record("colour T(fc1,fc2,ac1)*T(fc2,fc1,ac1) --at SU3 3")
    assert found["value"] == "1/27"
    assert record(f"colour {found['notes'][0].rpartition(' ')[2]} --at SU3 3")["value"] == "4"
