"""Hour-by-hour weather, as plain arrays."""

from dataclasses import dataclass

import numpy as np

from fchart_widgets.errors import InputError
from fchart_widgets.physics._math import Floats

HOURS_A_YEAR = 8760
SERIES = ("ghi", "dhi", "temperature")


@dataclass(frozen=True, eq=False, repr=False)
class HourlyWeather:
    """One or more 365-day years. Element 0 is the hour from 00:00 to 01:00 on 1 January.

    Attributes
    ----------
    ghi, dhi
        Global and diffuse horizontal irradiance, W/m². `dhi` is None if the file has none.
    temperature
        Air temperature, °C.
    utc_offset
        Hours by which the clock of these series is ahead of UTC.
    sun_time
        The moment that an hour's irradiance stands for, in hours after its start: 0.5 for a
        mean over the hour.
    """

    ghi: Floats
    dhi: Floats | None
    temperature: Floats
    utc_offset: float
    sun_time: float = 0.5

    def __post_init__(self) -> None:
        for name in SERIES:
            if name == "dhi" and self.dhi is None:
                continue
            values = np.array(getattr(self, name), dtype=float)
            if values.ndim != 1 or values.size == 0 or values.size % HOURS_A_YEAR:
                raise InputError(f"Hourly {name} needs 8760 values a year; got {values.size}.")
            if values.size != np.size(self.ghi):
                raise InputError(f"Hourly {name} and ghi differ in length.")
            if not np.isfinite(values).all():
                raise InputError(f"Hourly {name} has values that are not finite numbers.")
            values.flags.writeable = False
            object.__setattr__(self, name, values)

    @property
    def years(self) -> int:
        """How many years the series hold."""
        return self.ghi.size // HOURS_A_YEAR

    def __repr__(self) -> str:
        return f"<{self.ghi.size} hours of weather, UTC{self.utc_offset:+g}>"
