"""Methods: the plugins that turn a case into a solar fraction."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from fchart_widgets.components.component import Component
from fchart_widgets.engine.case import Case
from fchart_widgets.engine.flags import Check, Range
from fchart_widgets.engine.working.step import Step
from fchart_widgets.errors import InputError, suggestion
from fchart_widgets.hooks.extension import Extension
from fchart_widgets.hooks.manager import plugins
from fchart_widgets.physics._math import Values


@dataclass(frozen=True)
class Diagram:
    """A method's own chart: curves of equal f, and the months' places among them.

    Attributes
    ----------
    x, y
        The months' coordinates.
    fraction
        f as a function of the two, which never falls as y rises.
    x_max, y_max
        The edges of the fitted region.
    """

    x: Values
    y: Values
    fraction: Callable[[Values, Values], Values]
    x_label: str = "X"
    y_label: str = "Y"
    x_max: float = 18.0
    y_max: float = 3.0
    title: str = ""


@dataclass(frozen=True)
class Solution:
    """What a method returns. Only `fraction` is needed.

    Attributes
    ----------
    fraction
        The solar fraction, with the month on the last axis.
    details
        Other monthly figures by name, for `Result.details`.
    steps
        Its working, for `Result.explain`. Their values join the details.
    checks
        Conditions met on the way that should raise flags.
    diagram
        Its own chart.
    """

    fraction: Values
    details: Mapping[str, Values] = field(default_factory=dict)
    steps: Sequence[Step] = ()
    checks: Sequence[Check] = ()
    diagram: Diagram | None = None

    def _named(self) -> dict[str, Values]:
        return {step.name: step.value for step in self.steps} | dict(self.details)


class Method(Component, Extension):
    """A way to get from a design to its solar fraction. Set `name` and define `solve`.

    Parameters declared with `parameter` become sliders, sweep axes and entries in design files.
    In a sweep they are arrays, as the case's numbers are. A method equals its name.

    Attributes
    ----------
    reference
        Where it was published.
    ranges
        Where it is valid.
    inputs
        The parameters to offer, as paths ("array.area") or whole components ("tank").
        By default, those that it is seen to read.
    """

    reference: ClassVar[str] = ""
    ranges: ClassVar[Sequence[Range]] = ()
    inputs: ClassVar[Sequence[str] | None] = None
    _hook = "fchart_methods"
    _kind = "method"
    _required = ("solve",)

    def prepare(self, case: Case) -> Case:
        """The case to solve. Return `case.override(...)` to change a step that leads to X and Y."""
        return case

    def solve(self, case: Case) -> Solution:
        """The solar fraction of every design in the case."""
        raise NotImplementedError

    def checks(self, case: Case, solution: Solution) -> Iterable[Check]:
        """Conditions to flag besides `ranges`, such as a design that this method does not suit."""
        return ()

    def _may_set(self, name: str) -> bool:
        # A plugin may keep what it likes on the frozen twin that solves.
        return super()._may_set(name) or "_solving" in vars(self)

    def _frozen(self, case: Case) -> "Method":
        """A twin whose parameters are the case's, so that later edits cannot reach a result."""
        twin = object.__new__(type(self))
        values = self._trait_values | {name: case[f"method.{name}"] for name in self._parameters}
        vars(twin).update(vars(self), _trait_values=values, _trait_notifiers={}, _solving=True)
        return twin

    @classmethod
    def _fault(cls) -> str | None:
        for name, declared in cls._parameters.items():
            if hasattr(Method, name):
                return f"{cls.__name__} cannot call a parameter {name!r}"
            try:
                declared.check(declared.default_value, cls.__name__)
            except InputError as error:
                return f"the default of {str(error).rstrip('.')}"
        if not all(isinstance(each, Range) for each in cls.ranges):
            return f"{cls.__name__}.ranges must be a list of Range"
        return super()._fault()

    def __eq__(self, other: object) -> bool:
        return self.name == other if isinstance(other, str) else self is other

    def __hash__(self) -> int:
        return hash(self.name)

    def __str__(self) -> str:
        return self.name


def methods() -> dict[str, type[Method]]:
    """The registered methods, by name. The first is the default."""
    return plugins().named(Method._hook)


def make_method(method: Any) -> Method:
    """A method from its name, its class or itself."""
    if isinstance(method, Method):
        return method
    if isinstance(method, type) and issubclass(method, Method):
        return method()
    known = methods()
    if not isinstance(method, str) or method not in known:
        raise InputError(
            f"No method called {method!r} is installed. {suggestion(str(method), known)} "
            "A plugin's method must be installed, or registered, first."
        )
    return known[method]()
