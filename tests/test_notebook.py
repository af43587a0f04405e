"""The example notebook runs, and each result shows itself there."""

import nbformat
import pytest
from nbclient import NotebookClient

from support import ROOT

pytestmark = pytest.mark.slow


def test_every_cell_of_the_notebook_is_typeset(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    _, *cells = (cell for cell in notebook.cells if cell.cell_type == "code")
    shown = {}
    for cell in cells:
        (data,) = (output.data for output in cell.outputs if output.output_type == "execute_result")
        assert {"text/latex", "text/html", "image/svg+xml"} & set(data), cell.source
        shown[cell.source] = data
    assert len(shown) > 10
    assert shown['db.product("SU5", "10", "5bar")']["text/latex"] == r"$\mathbf{5} + \mathbf{45}$"
    assert r"\sqrt{1/2}" in shown['db.clebsch("SU2", "1/2", "1/2")']["text/latex"]
