"""From the returned files to a row for every student, and for every file that is no one's."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from fchart_widgets.homework import running
from fchart_widgets.homework.answers import Written, read_answers
from fchart_widgets.homework.arithmetic import near
from fchart_widgets.homework.key import Key, Paper
from fchart_widgets.homework.marking import Verdict, judge
from fchart_widgets.homework.problem import Task
from fchart_widgets.homework.returns import Register, Returned


@dataclass
class Row:
    """`status` is "marked", "check" (the lecturer should look), "missing", "broken" or "stray"."""

    paper: Paper | None
    status: str
    file: str = ""
    notes: list[str] = field(default_factory=list)
    #: By problem. Empty if nothing was marked.
    verdicts: dict[str, list[Verdict]] = field(default_factory=dict)

    @property
    def marks(self) -> dict[str, float]:
        return {name: sum(v.mark for v in each) for name, each in self.verdicts.items()}

    @property
    def total(self) -> float | None:
        return sum(self.marks.values()) if self.verdicts else None

    def doubt(self, note: str) -> None:
        self.status = "check"
        self.notes.append(note)


def mark_all(key: Key, files: Sequence[Returned], run: bool = False) -> list[Row]:
    register = Register(key.papers)
    own: dict[str, list[Returned]] = defaultdict(list)
    borrowed: dict[str, list[tuple[Returned, Paper]]] = defaultdict(list)
    strays = []
    for file in files:
        owner, named = register.owner(file), register.named(file)
        if owner and len(named) == 1 and owner not in named:
            borrowed[named[0].code].append((file, owner))
        elif owner or (len(named) == 1 and not file.codes):
            own[(owner or named[0]).code].append(file)
        else:
            why = "It belongs to another homework." if file.codes else file.fault
            why = why or "It has no student's code, and its name fits no one student."
            strays.append(Row(None, "stray", file.path, [why]))
    rows = {paper.code: _student_row(key, paper, own[paper.code], run) for paper in key.papers}
    for code, taken in borrowed.items():
        for file, owner in taken:
            total = _marked(key, owner, file, run=False).total or 0
            rows[code].doubt(
                f"{file.path} is the notebook of {owner}, and was not counted. "
                f"With that student's numbers it would earn {total:g}."
            )
            rows[owner.code].doubt(f"This student's notebook came under another name: {file.path}.")
    for paper in key.papers:
        twins = [str(each) for each in key.papers if each.id == paper.id and each is not paper]
        if paper.id and twins and rows[paper.code].verdicts:
            rows[paper.code].doubt(f"The row of {'; '.join(twins)} has the same ID.")
    return [*rows.values(), *strays]


def _student_row(key: Key, paper: Paper, files: list[Returned], run: bool) -> Row:
    readable = [file for file in files if not file.fault]
    if not readable:
        notes = [f"{file.path}: {file.fault}" for file in files] or ["No notebook came back."]
        return Row(paper, "broken" if files else "missing", files[0].path if files else "", notes)

    def rank(file: Returned) -> tuple[int, float]:
        written = read_answers(file.cells, key.tasks)
        return sum(len(each.answers) for each in written.values()), file.time

    chosen = max(readable, key=rank)
    row = _marked(key, paper, chosen, run)
    if not chosen.codes:
        row.doubt("The student's code is gone, so only the file's name says whose it is.")
    elif PurePosixPath(chosen.path).stem not in (paper.file, key.name):
        row.notes.append("The file was renamed.")
    for file in files:
        if file is chosen:
            continue
        if file.fault:
            note = f"{file.path} also came, and was not read. {file.fault}"
            (row.doubt if file.codes else row.notes.append)(note)
        elif (other := _marked(key, paper, file, run=False)).verdicts == row.verdicts:
            row.notes.append(f"{file.path} also came, with the same answers.")
        else:
            row.doubt(f"{file.path} also came, and would earn {other.total:g}.")
    return row


def _marked(key: Key, paper: Paper, file: Returned, run: bool) -> Row:
    row = Row(paper, "marked", file.path)
    written = read_answers(file.cells, key.tasks)
    if run and any(each.unread or each.printed for each in written.values()):
        _run(key, file, written, row)
    for task in key.tasks:
        right, found = paper.values[task.name], written[task.name]
        row.verdicts[task.name] = list(judge(task, right, found))
        if not found.givens and not found.answers:
            row.doubt(f"The cells of {task.name} were not found.")
        changed = [n for n, v in found.givens.items() if abs(v - right[n]) > 1e-9 * abs(right[n])]
        if changed:
            row.doubt(f"In {task.name}, the given {', '.join(changed)} was changed.")
        if found.unread:
            hint = "" if run else " If it is code, --run may find it."
            row.doubt(f"In {task.name}, {', '.join(found.unread)} could not be read.{hint}")
        if names := ", ".join(found.overlooked(task.asks)):
            row.doubt(
                f"In {task.name}, {names} has a value that was not counted: it is not in a code "
                "cell, or a later line blanks it."
            )
        for name, value in found.answers.items():
            if near(1000 * value, right[name], task.tolerance) and found.may_be_thousands(name):
                row.doubt(f"In {task.name}, {name} is right if its point parts thousands.")
        if found.printed and not run:
            names = ", ".join(name for name in task.asks if name in found.printed)
            row.notes.append(f"In {task.name}, the saved output gave {names}.")
        if other := _fits_another(key, task, row.verdicts[task.name], found):
            row.doubt(f"The wrong answers to {task.name} are right for the numbers of {other}.")
    return row


def _fits_another(key: Key, task: Task, verdicts: list[Verdict], found: Written) -> str:
    """The name of the student whose answers these are. Fewer than four might fit by chance."""
    wrong = [each.name for each in verdicts if each.outcome in ("wrong", "carried")]
    for paper in key.papers if len(wrong) >= 4 else ():
        theirs = paper.values[task.name]
        if all(near(found.answers[name], theirs[name], task.tolerance / 2) for name in wrong):
            return str(paper)
    return ""


def _run(key: Key, file: Returned, written: dict[str, Written], row: Row) -> None:
    outputs, ended = running.run(file.cells, key.tasks)
    if not ended:
        row.doubt(f"The notebook was stopped after {running.SECONDS} s.")
    for name, each in written.items():
        each.answers |= dict.fromkeys(each.printed, math.nan)
        each.fill(outputs.get(name, ""))
