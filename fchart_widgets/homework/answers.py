"""What a student wrote, read from the notebook's text and saved output without running it."""

import ast
import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fchart_widgets.errors import InputError, own_warnings
from fchart_widgets.homework import arithmetic
from fchart_widgets.homework.notebook import OPENINGS, cell_id
from fchart_widgets.homework.problem import Task
from fchart_widgets.io.text import decode

_NUMPY_NAMES = {
    **{"arcsin": "asin", "arccos": "acos", "arctan": "atan", "power": "pow"},
    **{"deg2rad": "radians", "rad2deg": "degrees", "minimum": "min", "maximum": "max"},
}
_LIBRARY = arithmetic.PYTHON | {"e": math.e}
_LIBRARY |= {name: _LIBRARY[same] for name, same in _NUMPY_NAMES.items()}
_MODULES = ("math", "numpy")
_UNPARSABLE = (SyntaxError, ValueError, RecursionError, MemoryError)
# As in 1,54 or 0,238. In 1,540 the comma may part thousands, so that is left unread.
_DECIMAL_COMMA = re.compile(
    r"(?m)^(\w+ *= *-?)(?![1-9]\d{0,2},\d{3}\b)(\d+),(\d+)(?=[^\d,\n]*(#|$))"
)
_LONGEST_CELL = 100_000


class Cell(NamedTuple):
    source: str
    printed: str = ""
    id: str = ""
    #: Of a Markdown or raw cell, which has no source.
    text: str = ""


@dataclass
class Written:
    """One problem's answers. A name is absent if it was left blank, and NaN if it is unread."""

    answers: dict[str, float] = field(default_factory=dict)
    #: The answers that come from output and not from the text.
    printed: set[str] = field(default_factory=set)
    givens: dict[str, float] = field(default_factory=dict)
    #: All that is typed in the problem's cells, whether it is code or not.
    typed: str = ""

    def overlooked(self, names: Iterable[str]) -> list[str]:
        """Those that count as blank, though a line somewhere gives them a value."""
        given = re.findall(r"(?m)^[ \t]*(\w+) *= *(?!None\b|\.\.\.)[^\s#]", self.typed)
        return [name for name in names if name in given and name not in self.answers]

    def may_be_thousands(self, name: str) -> bool:
        """Whether an answer such as 23.560 stands among others with a decimal comma."""
        dotted = re.search(rf"(?m)^{name} *= *-?[1-9]\d{{0,2}}\.\d{{3}}\b", self.typed)
        return bool(dotted and _DECIMAL_COMMA.search(self.typed))

    @property
    def unread(self) -> list[str]:
        return [name for name, value in self.answers.items() if math.isnan(value)]

    def fill(self, output: str) -> None:
        """Take unread answers from what the problem's last cell printed."""
        shown = dict(re.findall(r"(?m)^(\w+) = \[?([^\]\n]{1,60})\]?$", output))
        for name in self.unread:
            with suppress(KeyError, ValueError):
                if math.isfinite(value := float(shown[name])):
                    self.answers[name] = value
                    self.printed.add(name)


def read_cells(data: bytes) -> list[Cell]:
    try:
        return [
            Cell(
                typed * (cell["cell_type"] == "code"),
                "".join("".join(output.get("text", "")) for output in cell.get("outputs") or ()),
                str(cell.get("id", "")),
                typed * (cell["cell_type"] != "code"),
            )
            for cell in json.loads(decode(data))["cells"]
            for typed in ["".join(cell["source"]).replace("\r\n", "\n")]
        ]
    except (AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        why = "is not a notebook, or is damaged" if data.strip() else "is empty"
        raise InputError(f"The file {why}.") from error


def places(
    cells: Sequence[Cell], tasks: Sequence[Task]
) -> Iterator[tuple[Cell, Task | None, set[str]]]:
    """Each cell, the problem that it stands in, and which of that problem's own cells it is."""
    current = None
    for cell in cells:
        parts: set[str] = set()
        for task in tasks:
            if found := {
                part
                for part, opening in OPENINGS.items()
                if cell.id == cell_id(task, part) or opening.format(task.name) in cell.source
            }:
                current, parts = task, found
        yield cell, current, parts


def read_answers(cells: Sequence[Cell], tasks: Sequence[Task]) -> dict[str, Written]:
    """Each answer as it stands at its problem's last cell, or below that if it is blank there."""
    written = {task.name: Written() for task in tasks}
    names: dict[str, Any] = {**arithmetic.PYTHON, "math": _LIBRARY, "np": _LIBRARY}
    begun: set[str] = set()
    checked: set[str] = set()
    for cell, task, parts in places(cells, tasks):
        if task and task.name not in begun:
            begun.add(task.name)
            names |= dict.fromkeys(task.asks)  # An earlier problem may use the same names.
        for statement in _statements(_as_python(cell.source, task)):
            _follow(statement, names)
        if task is None:
            continue
        found = written[task.name]
        if not cell.id.endswith("-question"):
            found.typed += f"{(cell.source + cell.text)[:_LONGEST_CELL]}\n"
        now = {name: _as_number(names[name]) for name in task.asks if names[name] is not None}
        found.answers = now | found.answers if task.name in checked else now
        if "givens" in parts:
            found.givens = {name: _as_number(names.get(name)) for name in task.givens}
        if "check" in parts:
            checked.add(task.name)
            found.fill(cell.printed)
    return written


def _as_number(value: Any) -> float:
    return value if isinstance(value, float) else math.nan


def _as_python(source: str, task: Task | None) -> str:
    """Numbers as people type them: with a decimal comma, a true minus, quotes or their unit."""
    source = _DECIMAL_COMMA.sub(r"\1\2.\3", source[:_LONGEST_CELL].replace("−", "-"))
    for name, ask in task.asks.items() if task else ():
        number = rf"([-+\d.eE]+) *(?:{re.escape(ask.unit)})?"
        source = re.sub(rf"""(?m)^{name} *= *(["']?){number}\1 *(#.*)?$""", rf"{name} = \2", source)
    return source


def _statements(source: str) -> list[ast.stmt]:
    """Where the cell is not Python, its lines are read one by one, so that a typo costs one."""
    with own_warnings(record=True):
        with suppress(*_UNPARSABLE):
            return ast.parse(source).body
        statements = []
        for line in source.split("\n"):
            try:
                statements += ast.parse(line).body
            except _UNPARSABLE:
                if assigned := re.match(r"\s*(\w+) *[-+*/]?=", line):
                    statements.append(ast.Expr(ast.Name(assigned[1], ast.Store())))
        return statements


def _follow(statement: ast.stmt, names: dict[str, Any]) -> None:
    """Note what a statement assigns. What is more than arithmetic becomes NaN."""
    known: dict[str, Any] = {}
    match statement:
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
            known = _assigned(targets, values, names)
        case ast.Assign(targets, value):
            known = _assigned(targets, [value] * len(targets), names)
        case ast.AnnAssign(target, _, ast.expr() as value):
            known = _assigned([target], [value], names)
        case ast.AugAssign(target, sign, value):
            known = _assigned([target], [ast.BinOp(target, sign, value)], names)
        case ast.Import(modules):
            known = {m.asname or m.name: _LIBRARY for m in modules if m.name in _MODULES}
        case ast.ImportFrom(module, [ast.alias("*")]) if module in _MODULES:
            known = dict(_LIBRARY)
        case ast.ImportFrom(module, taken) if module in _MODULES:
            known = {each.asname or each.name: _LIBRARY.get(each.name, math.nan) for each in taken}
    names |= dict.fromkeys(_bound(statement), math.nan) | known


def _assigned(
    targets: Sequence[ast.expr], values: Sequence[ast.expr], names: dict[str, Any]
) -> dict[str, float | None]:
    known: dict[str, float | None] = {}
    for target, value in zip(targets, values, strict=True):
        if isinstance(target, ast.Name):
            with suppress(arithmetic.NoValue):
                is_blank = isinstance(value, ast.Constant) and value.value in (None, ...)
                known[target.id] = None if is_blank else arithmetic.evaluate(value, names)
    return known


def _bound(statement: ast.stmt) -> Iterator[str]:
    """Every name that a statement may change."""
    waiting: list[ast.AST] = [statement]
    while waiting:
        match node := waiting.pop():
            case ast.FunctionDef() | ast.ClassDef():
                yield node.name
                inner = (each for each in ast.walk(node) if isinstance(each, ast.Global))
                yield from (name for each in inner for name in each.names)
            case ast.Name(name, ast.Store() | ast.Del()):
                yield name
            case ast.alias(name, other):
                yield other or name
            case ast.comprehension():
                pass
            case _:
                waiting += ast.iter_child_nodes(node)
