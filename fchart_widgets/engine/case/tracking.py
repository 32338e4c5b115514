"""Lazy quantities that remember what they were computed from.

That one record tells the workbench which parameters a method reads, and lets an edit or the
next chunk of a sweep keep every quantity that it does not touch.
"""

from collections.abc import Callable, Mapping
from typing import Any, Generic, Self, TypeVar, overload

import numpy as np

from fchart_widgets.errors import suggestion

T = TypeVar("T")


class derived(Generic[T]):
    """A property of a case that is computed when first read, and then kept."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self._name = compute.__name__
        self.__doc__ = compute.__doc__

    @overload
    def __get__(self, case: None, owner: type) -> Self: ...
    @overload
    def __get__(self, case: "Tracked", owner: type) -> T: ...
    def __get__(self, case: "Tracked | None", owner: type) -> Any:
        if case is None:
            return self
        return case._keep(self._name, self._compute)


class Part:
    """The parameters of one component, as a case holds them: `case.array.tilt`."""

    __slots__ = ("_case", "_prefix")

    def __init__(self, case: "Tracked", name: str) -> None:
        object.__setattr__(self, "_case", case)
        object.__setattr__(self, "_prefix", name + ".")

    def __getattr__(self, name: str) -> Any:
        try:
            return self._case[self._prefix + name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("A case is frozen. Use case.replace() for one that differs.")

    def __dir__(self) -> list[str]:
        return [
            path.removeprefix(self._prefix)
            for path in self._case._inputs
            if path.startswith(self._prefix)
        ]


class Tracked:
    """Frozen inputs by path, and what has been derived from them."""

    __slots__ = ("_inputs", "_kept", "_overridden", "_reading", "_shape")

    def __init__(self, inputs: Mapping[str, Any], shape: tuple[int, ...] = ()) -> None:
        self._inputs = inputs
        self._shape = shape
        self._kept: dict[str, tuple[Any, set[str]]] = {}
        self._overridden: frozenset[str] = frozenset()
        self._reading: set[str] = set()

    @property
    def shape(self) -> tuple[int, ...]:
        """What every number here broadcasts to: (12,) for one design, (..., 12) in a sweep."""
        return (*self._shape, 12)

    def __getitem__(self, path: str) -> Any:
        """A parameter by its path, such as "array.tilt"."""
        try:
            value = self._inputs[path]
        except KeyError:
            raise KeyError(f"A case has no {path!r}. {suggestion(path, self._inputs)}") from None
        self._reading.add(path)
        return np.float64(value) if type(value) is float else value

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if hasattr(type(self), name):
            # A quantity failed with an AttributeError of its own: let that one show.
            return object.__getattribute__(self, name)
        known = [each for each in dir(type(self)) if not each.startswith("_")]
        raise AttributeError(f"A case has no {name!r}. {suggestion(name, known)}")

    def remember(self, name: str, compute: Callable[[Self], T]) -> T:
        """`compute(case)`, kept by name until what it read, or a method parameter, changes."""

        def tracked(case: Self) -> T:
            # A method reads its parameters from itself, where the case cannot see it.
            case._reading.update(path for path in case._inputs if path.startswith("method."))
            return compute(case)

        return self._keep(f"remembered {name}", tracked)

    def _keep(self, name: str, compute: Callable[[Self], T]) -> T:
        kept = self._kept.get(name)
        if kept is None:
            outer, self._reading = self._reading, {name}
            try:
                value = compute(self)
                if isinstance(value, np.ndarray):
                    value.flags.writeable = False
                kept = self._kept[name] = (value, self._reading)
            finally:
                self._reading = outer
        self._reading.update(kept[1])
        return kept[0]

    def replace(self, changes: Mapping[str, Any], shape: tuple[int, ...] | None = None) -> Self:
        """A case with other values at some paths. They are not checked.

        Arrays make it many designs at once: give each a last axis of 1 or 12, for the months.
        `shape` is that of the designs; unless given, it grows to hold the arrays.
        """
        for path in changes.keys() - self._inputs.keys():
            raise KeyError(f"A case has no {path!r}. {suggestion(path, self._inputs)}")
        if shape is None:
            leading = [v.shape[:-1] for v in changes.values() if isinstance(v, np.ndarray)]
            shape = np.broadcast_shapes(self._shape, *leading)
        return self._successor({**self._inputs, **changes}, shape)

    def override(self, **quantities: Any) -> Self:
        """A case in which some derived quantities are given, and the rest follow from them."""
        for name in quantities:
            if not isinstance(getattr(type(self), name, None), derived):
                known = [
                    key for key in dir(type(self)) if isinstance(getattr(type(self), key), derived)
                ]
                raise AttributeError(f"A case derives no {name!r}. {suggestion(name, known)}")
        twin = type(self)(self._inputs, self._shape)
        twin._kept = {
            name: kept for name, kept in self._kept.items() if kept[1].isdisjoint(quantities)
        }
        twin._kept.update({name: (value, {name}) for name, value in quantities.items()})
        twin._overridden = self._overridden.union(quantities)
        twin._reading = self._reading
        return twin

    def _successor(self, inputs: Mapping[str, Any], shape: tuple[int, ...] = ()) -> Self:
        """A case of other inputs, which keeps what was derived from those that are the same."""
        twin, old = type(self)(inputs, shape), self._inputs
        stale = {path for path, value in old.items() if inputs.get(path, self) is not value}
        stale |= self._overridden
        twin._kept = {name: kept for name, kept in self._kept.items() if stale.isdisjoint(kept[1])}
        return twin
