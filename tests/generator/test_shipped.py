"""The shipped file is current."""

import pytest

from lietables.lookup import Database
from support import process

pytestmark = pytest.mark.slow


def digest(path):
    with Database(path) as db:
        return db.info()["digest"]


def test_the_shipped_file_is_what_its_spec_generates(tmp_path):
    done = process("generate", "standard", "-o", tmp_path / "standard.h5", "--quiet")
    assert done.returncode == 0, done.stderr
    with Database() as shipped:
        assert shipped.store.content_digest() == digest(tmp_path / "standard.h5"), "run `make standard`"
