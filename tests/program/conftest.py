import pytest

from tools import MAP, SCEN, write


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in a folder of its own that holds a.map and a.scen."""
    monkeypatch.chdir(tmp_path)
    write("a.map", MAP)
    write("a.scen", SCEN)
    return tmp_path
