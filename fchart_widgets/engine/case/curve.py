"""A utilizability correlation, made safe to call and to invert."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fchart_widgets.physics._math import Values, hold

_GREATEST_RATIO = 64.0


@dataclass(frozen=True)
class UtilizabilityCurve:
    """φ̄ against Xc, the critical level over the mean day's noon irradiance."""

    function: Callable[[Values], Values]

    def __call__(self, critical_ratio: Values) -> Values:
        """φ̄, within 0..1, and 1 at a level of zero or less."""
        share = hold(self.function(np.maximum(critical_ratio, 0.0)), 0.0, 1.0)
        return np.where(np.greater(critical_ratio, 0), share, 1.0)

    def inverse(self, utilizability: Values) -> Values:
        """The Xc that gives this φ̄: by the function's own `inverse`, or else by bisection."""
        if (own := getattr(self.function, "inverse", None)) is not None:
            return own(utilizability)
        level: Values = 0.0
        for step in _GREATEST_RATIO / 2.0 ** np.arange(1, 41):
            level = level + step * (self(level + step) > utilizability)
        return level
