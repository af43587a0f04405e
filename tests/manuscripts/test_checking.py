"""`lietables check` on manuscripts: ours, damaged ones, and other people's conventions."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lietables.manuscripts import check_files, check_manuscript
from support import ROOT, cli, output, reference


def findings(tmp_path, text, *options, name="paper.tex"):
    (tmp_path / name).write_text(text)
    done = cli("check", tmp_path / name, "--format", "json", *options)
    found = json.loads(done.out)["findings"]
    assert done.status == any(x["status"] == "wrong" for x in found)
    return found


@pytest.mark.slow
def test_our_own_appendix_passes(appendix, tmp_path):
    output("render", "appendix", "--db", appendix, "-o", tmp_path, "--format", "latex")
    rows = len(reference("appendix/products")) + len(reference("appendix/branchings"))
    expected = f"{rows} checked: {rows} right, 0 right in another convention, 0 wrong, 0 not read"
    assert output("check", "--strict", tmp_path / "lietables-appendix.tex") == expected


@pytest.mark.slow
def test_the_damaged_rows_of_the_scan_are_flagged(tmp_path):
    rows = [x for x in reference("appendix/repairs") if " + " in x["computed"]]
    assert len(rows) > 40

    def manuscript(column):
        return "".join(
            f"# {x['algebra']} -> {x['subalgebra']}\n{x['row']} = {x[column]}\n\n"
            if x["subalgebra"]
            else f"# {x['algebra']}\n{x[column]}\n\n"
            for x in rows
        )

    assert [x["status"] for x in findings(tmp_path, manuscript("computed"), name="a.txt")] == ["right"] * len(rows)
    damaged = findings(tmp_path, manuscript("read"), name="a.txt")
    assert [x["status"] for x in damaged] == ["wrong"] * len(rows), [x for x in damaged if x["status"] != "wrong"]


def test_a_manuscript_with_macros_alignment_and_tables():
    found = check_files([ROOT / "tests" / "data" / "manuscript.tex"])
    lines = {status: [x.line for x in found if x.status == status] for status in {x.status for x in found}}
    assert lines == {
        "right": [7, 9, 11, 21, 22, 26, 26],
        "convention": [15, 16],
        "suspect": [18],
        "wrong": [11],
        "unread": [23],
    }
    wrong = next(x for x in found if x.status == "wrong")
    assert (wrong.algebra, wrong.missing, wrong.extra, wrong.right) == (
        "SU(5)",
        "10bar",
        "10",
        "5 x 10 = 10bar + 40bar",
    )


@pytest.mark.parametrize(
    ("algebra", "equation", "status"),
    [
        ("SU5->SU3xSU2xU1", "5 -> (3,1)(2) + (1,2)(-3)", "right"),
        ("SU5->SU3xSU2xU1", "5 -> (3,1)(-1/3) + (1,2)(1/2)", "convention"),
        ("SU5->SU3xSU2xU1", "5 -> (3bar,1)(2) + (1,2)(-3)", "convention"),
        ("SU5->SU3xSU2xU1", "5 -> (1,3)(2) + (2,1)(-3)", "convention"),
        ("SU5->SU3xSU2xU1", "5 -> (3,1)(2) + (1,2)(3)", "wrong"),
        ("SU5->SU3xSU2xU1", "10 -> (3,1)(4) + (3,2)(-1) + (1,1)(-6)", "wrong"),
        ("SU3", "3 x 3 = 6 + 3bar", "right"),
        ("SU3", "3 x 3 = 6 + 3", "wrong"),
        ("SU3", "3 x 3 = 5 + 4", "wrong"),
        ("SU3", "8 x 8 = 1 + 8 + 10 + 10bar + 27", "wrong"),
    ],
)
def test_errors_are_told_from_conventions(tmp_path, algebra, equation, status):
    assert [x["status"] for x in findings(tmp_path, equation, "--algebra", algebra, name="a.txt")] == [status]


@pytest.mark.parametrize("case", reference("manuscripts/expected"), ids=lambda case: case["file"])
def test_ways_of_writing_from_public_documents(case):
    report = check_manuscript(ROOT / "tests" / "reference" / "manuscripts" / case["file"])
    assert (report.checked, report.counts["wrong"]) == (int(case["n_decompositions"]), int(case["n_wrong"]))
    assert report.counts["unread"] == report.counts["suspect"] == 0


PIECES = [
    *(
        "$",
        "$$",
        r"\[",
        r"\]",
        r"\begin{align}",
        r"\end{align}",
        r"\begin{tabular}",
        "&",
        r"\\",
        "\n",
        "%",
        "{",
        "}",
        "#1",
    ),
    *(
        r"\newcommand{\a}",
        r"\def\a",
        r"\a",
        "[1]",
        r"\section{",
        r"\input{",
        "SU(3)",
        "SU(2)",
        "U(1)",
        r"\to ",
        r"\times ",
    ),
    *(
        "3",
        "8",
        "0",
        "(2)",
        "(1)",
        "+",
        "=",
        r"\bar ",
        "_",
        "^",
        "'",
        ",",
        "3 x 3 = 6 + 3bar",
        r"3 \to (2)(1) + (1)(-2)",
    ),
]


@pytest.mark.slow
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join), st.sampled_from([None, "SU3", "SU3->SU2xU1"]))
def test_any_text_is_checked_or_refused(tmp_path_factory, text, algebra):
    path = tmp_path_factory.getbasetemp() / "fuzzed.tex"
    path.write_text(text)
    done = cli("check", path, *(["--algebra", algebra] if algebra else []))
    assert "checked" in done.out or (done.status == 2 and done.err.startswith("lietables: "))


@pytest.mark.parametrize("name", ["long.tex", "long.md", "long.txt"])
@pytest.mark.parametrize(("steps", "stage"), [(10**6, "to read the manuscript"), (2 * 10**7, "to check it")])
def test_a_manuscript_past_the_limit_is_refused(tmp_path, name, steps, stage):
    (tmp_path / name).write_text("3 ⊗ 3 = 6 ⊕ 3bar\n\n" * 100, encoding="utf-8")
    done = cli("check", tmp_path / name, "--limit", f"work={steps}")
    assert done.status == 2
    assert stage in done.err
