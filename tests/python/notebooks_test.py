"""The notebooks of the docs are stored without output, and run to their end. So does the code of the manual."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).resolve().parents[2] / "docs" / "notebooks"


@pytest.mark.parametrize("name", ["cmc-against-fns", "cheapest-plant"])
def test_a_notebook_runs_and_shows_plots(name, tmp_path):
    notebook = nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert all(cell.outputs == [] and cell.execution_count is None for cell in code)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    pages = [output.get("data", {}).get("text/html", "") for cell in code for output in cell.outputs]
    assert sum("<svg" in page for page in pages) >= 2


@pytest.mark.filterwarnings("ignore::windtail.ResultWarning")
def test_the_code_of_the_manual_runs(capsys):
    blocks = re.findall(r"```python\n(.*?)```", (NOTEBOOKS.parent / "python.md").read_text(), re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)
    assert len(blocks) >= 4 and names["replay"].hours > 0 and "probability" in capsys.readouterr().out
