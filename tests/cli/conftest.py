import pytest
from click.testing import CliRunner

from fchart_widgets.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs the command in an empty folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(main, words, catch_exceptions=False)
