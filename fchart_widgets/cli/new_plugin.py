"""`new-plugin`."""

import re
import shutil
import sys
from pathlib import Path
from string import Template

import click

from fchart_widgets.cli.console import quoted, say
from fchart_widgets.engine.method import methods
from fchart_widgets.errors import InputError
from fchart_widgets.io import atomic

_TEMPLATES = Path(__file__).parents[1] / "data" / "plugin_template"
_FILES = {
    "pyproject.toml.in": "pyproject.toml",
    "README.md.in": "README.md",
    "plugin.py.in": "src/$module/__init__.py",
    "test.py.in": "tests/test_$module.py",
}
_OWN_PACKAGES = ("widgets", "plugins")


@click.command("new-plugin")
@click.argument("name")
def new_plugin(name: str) -> None:
    """Write an installable plugin, with tests, in a folder NAME."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_ ][A-Za-z0-9]+)*", name) or len(name) > 40:
        raise InputError(
            f"{name!r} cannot name a package. Use up to 40 letters, digits and hyphens, starting "
            "with a letter, as in my-correlation."
        )
    words = re.split("[-_ ]", name.lower())
    name = "-".join(words)
    folder = Path(name)
    if folder.exists() or folder.is_symlink():
        raise InputError(f"{name!r} exists already, and was left as it is. Give another name.")
    if name in (*methods(), *_OWN_PACKAGES):
        raise InputError(f"The name {name!r} is taken by an installed method or package.")
    fields = {
        "name": name,
        "module": "_".join(["fchart", *words]),
        "class_name": "".join(word.capitalize() for word in words) + "Method",
    }
    folder.mkdir()
    try:
        for template, place in _FILES.items():
            text = (_TEMPLATES / template).read_text(encoding="utf-8")
            path = folder / Template(place).substitute(fields)
            path.parent.mkdir(parents=True, exist_ok=True)
            atomic.create(path, Template(text).substitute(fields).encode())
    except BaseException:
        shutil.rmtree(folder)
        raise
    python = quoted(sys.executable)
    say(f"Wrote {name}. Its method is in {folder / 'src' / fields['module'] / '__init__.py'}.")
    say(f'Install and test it:\n  {python} -m pip install -e "./{name}[test]"')
    say(f"  {python} -m pytest {name}")
