"""The components of a case, and the correlations it uses."""

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from fchart_widgets.components.parts import CORE
from fchart_widgets.engine.case.tracking import PartValues, Tracked
from fchart_widgets.errors import PluginError
from fchart_widgets.hooks.manager import describe
from fchart_widgets.physics import calendar


class Inputs(Tracked):
    """The user's parameters, by part."""

    __slots__ = ()

    days = calendar.DAYS
    seconds = calendar.SECONDS

    if TYPE_CHECKING:
        # Lets one group of quantities read another's, which only Case brings together.
        def __getattr__(self, name: str) -> Any: ...

    def _correlate(self, slot: str) -> Any:
        """What the correlation chosen for a slot gives."""
        chosen = self[f"correlations.{slot}"]
        try:
            return chosen().evaluate(self)
        except PluginError:
            raise
        except Exception as error:
            raise PluginError(
                f"The {slot} correlation {chosen.name!r} failed: {describe(error)}"
            ) from error

    def _monthly(self, slot: str, values: Any) -> Any:
        """A correlation's monthly figures, once they are known to be usable."""
        if fault := shape_fault(values, self.shape) or (
            not np.isfinite(values).all() and "NaN or infinity"
        ):
            raise PluginError(
                f"The {slot} correlation {self[f'correlations.{slot}'].name!r} gave {fault}."
            )
        return np.asarray(values, dtype=float)


# Any part is found by its name, but these are read so often that they need a shorter way.
for _name in CORE:
    setattr(Inputs, _name, property(partial(PartValues, name=_name)))


def shape_fault(values: Any, shape: tuple[int, ...]) -> str | None:
    """What a plugin gave, if it is not numbers that broadcast to a case's shape."""
    if isinstance(values, float) or (
        type(values) is np.ndarray and values.shape == shape and values.dtype.kind == "f"
    ):
        return None
    try:
        array = np.asarray(values)
    except ValueError:
        return "rows of unequal length"
    if array.dtype.kind not in "iufb":
        return f"{type(values).__name__} in place of real numbers"
    fits = array.ndim <= len(shape) and all(
        size in (1, wanted) for size, wanted in zip(array.shape[::-1], shape[::-1], strict=False)
    )
    return None if fits else f"an array of shape {array.shape} where {shape} was needed, month last"
