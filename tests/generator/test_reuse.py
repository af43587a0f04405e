"""Rows that come from other files: widening a spec, and merging."""

import h5py
import numpy as np
import pytest

from lietables.generator import generate
from lietables.lookup import Database
from support import SMALL_SPEC, output, record, refusal
from sweeping import digest


@pytest.mark.slow
def test_a_widened_spec_computes_only_what_is_new(spec, small_file):
    old = sum(generate(spec, None, dry_run=True).rows.values())
    spec.write_text(SMALL_SPEC.replace("count = 4", "count = 9"))
    planned = record(f"generate {spec} -o {small_file} --dry-run")
    widened, fresh = generate(spec, small_file, jobs=1), generate(spec, spec.with_name("fresh.h5"), jobs=1)
    assert (widened.reused, widened.computed, widened.digest) == (old, fresh.computed - old, fresh.digest)
    assert (planned["tasks"], planned["computed"]) == (2, widened.computed)


@pytest.mark.slow
def test_merging(spec, small_file):
    more = '[[algebra]]\nname = ["SU3", "G2"]\nproducts = { count = 7 }\n'
    for name, text in (("more", more), ("both", SMALL_SPEC + more)):
        spec.write_text(text)
        generate(spec, spec.with_name(f"{name}.h5"), jobs=1)
    output("merge", small_file, spec.with_name("more.h5"), "-o", spec.with_name("merged.h5"), "--quiet")
    assert digest(spec.with_name("merged.h5")) == digest(spec.with_name("both.h5"))
    with h5py.File(small_file, "r+") as file:
        file["products/SU(3)/terms/multiplicity"][0] += 1
    with Database(small_file) as db:
        forged = db.store.content_digest()
    with h5py.File(small_file, "r+") as file:
        file.attrs["digest"] = np.bytes_(forged)
    assert "conflict" in refusal(
        "merge", small_file, spec.with_name("more.h5"), "-o", spec.with_name("no.h5"), "--quiet"
    )
    assert not list(spec.parent.glob("no.h5"))
