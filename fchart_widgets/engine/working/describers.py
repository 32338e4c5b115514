"""What the files that describe a case's quantities have in common."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, TypeAlias

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.working.step import Step, steps_fault
from fchart_widgets.hooks.manager import describe

Steps: TypeAlias = Iterator[Step]
Formula: TypeAlias = str | Callable[[int], str]
Describer: TypeAlias = Callable[[Case], Steps]


class Describers(dict[str, Describer]):
    """Functions that give the steps of a case's quantity, each named for its quantity."""

    def add(self, describer: Describer) -> Describer:
        self[describer.__name__] = describer
        return describer

    def formula(self, name: str, **labels: Any) -> Callable[[Callable[[Case], Any]], None]:
        """For a quantity of one step: the function gives only its formula, or None for no step."""

        def add(written: Callable[[Case], Formula | None]) -> None:
            def describer(case: Case) -> Steps:
                if (formula := written(case)) is not None:
                    yield Step(name, getattr(case, written.__name__), formula, **labels)

            self[written.__name__] = describer

        return add


def correlation_steps(case: Case, slot: str, own: Step | None = None) -> list[Step]:
    """The working of the correlation in a slot, ending on the slot's own step if it has one.

    A correlation that shows that step gives its formula. The value stays the case's.
    """
    chosen = case[f"correlations.{slot}"]
    note = f"By the {slot} correlation “{chosen.name}”."
    try:
        steps = list(chosen().steps(case))
        if fault := steps_fault(steps, case.shape):
            raise TypeError(f"it gave {fault}")
    except Exception as error:
        steps, note = [], f"{note} Its working failed: {describe(error)}"
    if own is None:
        return steps
    shown = next((step for step in steps if step.name == own.name), own)
    note = f"{note} {own.note}" if isinstance(own.note, str) else note
    return [
        *(step for step in steps if step is not shown),
        replace(own, formula=shown.formula, terms=shown.terms, note=note.strip()),
    ]
