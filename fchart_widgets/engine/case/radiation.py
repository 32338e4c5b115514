"""From the sun's position to the radiation on the collector's plane."""

import numpy as np

from fchart_widgets.engine.case.base import Inputs
from fchart_widgets.engine.case.tracking import derived
from fchart_widgets.errors import PluginError
from fchart_widgets.physics import calendar, plane, sky, sun
from fchart_widgets.physics._math import Floats, Values, hold, ratio
from fchart_widgets.physics.plane import Split


class Radiation(Inputs):
    """Radiation on the mean day of each month, in MJ/m² per day."""

    __slots__ = ()

    @derived
    def declination(self) -> Floats:
        """δ on the mean day, degrees."""
        return sun.declination(calendar.MEAN_DAY)

    @derived
    def sunset_angle(self) -> Floats:
        """ωs, degrees."""
        return sun.sunset_angle(self.site.latitude, self.declination)

    @derived
    def extraterrestrial(self) -> Floats:
        """H0, MJ/m² per day."""
        self.sunset_angle  # noqa: B018  (a step of the working that leads here)
        return sun.extraterrestrial_radiation(self.site.latitude, calendar.MEAN_DAY)

    @derived
    def clearness(self) -> Floats:
        """KT = H/H0; 0 in polar night."""
        return np.where(
            self.extraterrestrial > 1e-9, ratio(self.site.ghi, self.extraterrestrial), 0.0
        )

    @derived
    def held_clearness(self) -> Floats:
        """KT held within 0.3 to 0.8, for correlations. Reading it flags the months outside."""
        return hold(self.clearness, *sky.CLEARNESS_RANGE)

    @derived
    def least_diffuse_fraction(self) -> Floats:
        """The share of H above H0, which cannot be beam: all of it in polar night."""
        return np.maximum(1 - ratio(self.extraterrestrial, self.site.ghi), 0.0)

    @derived
    def diffuse_fraction(self) -> Floats:
        """Monthly Hd/H, from the site's own data or else the diffuse correlation."""
        measured = self.site.diffuse
        if measured is None:
            share = self._monthly("diffuse", self._correlate("diffuse"))
            if np.abs(share).max() > 5:
                name = self["correlations.diffuse"].name
                raise PluginError(
                    f"The diffuse correlation {name!r} gave {share.max():.3g}, where Hd/H runs "
                    "from 0 to 1."
                )
        else:
            share = ratio(measured, self.site.ghi)
        return hold(share, self.least_diffuse_fraction, 1.0)

    @derived
    def azimuth(self) -> Floats:
        """The compass direction that the array faces, degrees."""
        given = self.array.azimuth
        return np.where(self.site.latitude < 0, 0.0, 180.0) if given is None else given

    @derived
    def orientation(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Latitude, declination, tilt and azimuth, as the functions of `physics` take them."""
        return self.site.latitude, self.declination, self.array.tilt, self.azimuth

    @derived
    def off_equator(self) -> Floats:
        """How far the array is turned from facing the equator, 0 to 180 degrees."""
        from_south = np.abs(self.azimuth - 180)
        latitude = self.site.latitude
        turned = np.where(latitude < 0, 180 - from_south, from_south)
        return np.where(latitude == 0, np.minimum(turned, 180 - turned), turned)

    @derived
    def beam_ratio(self) -> Floats:
        """Monthly Rb, as if the air were equally clear all day."""
        return plane.beam_over(self._level_day[1], *self._sunlit)

    @derived
    def _level_day(self) -> tuple[Floats, Floats]:
        """ωs and the day's ∫ cos θz dω, which an edit of the tilt leaves as they are."""
        place = self.site.latitude, self.declination
        sunset = sun.sunset_angle(*place)
        return sunset, 2 * sun.half_day(*place, sunset)

    @derived
    def _sunlit(self) -> tuple[sun.Incidence, sun.Spells]:
        facing = sun.incidence(*self.orientation)
        return facing, facing.lit_spells(self._level_day[0])

    @derived
    def plane_parts(self) -> Split:
        """Beam, sky and ground radiation on the plane by the sky correlation, MJ/m² per day."""
        ratios = self._correlate("sky")
        if not (isinstance(ratios, tuple) and len(ratios) == 3):
            name = self["correlations.sky"].name
            raise PluginError(
                f"The sky correlation {name!r} must return a tuple: (beam, sky, ground)."
            )
        beam, diffuse, ground = (
            np.maximum(self._monthly("sky", part), 0.0) * self.site.ghi for part in ratios
        )
        return Split(np.minimum(beam, self.extraterrestrial * self.beam_ratio), diffuse, ground)

    @derived
    def tilted_radiation(self) -> Floats:
        """HT, MJ/m² per day: the array's known values, or else the sum of `plane_parts`."""
        if (known := self.array.radiation) is not None:
            return known
        beam, sky, ground = self.plane_parts
        return beam + sky + ground

    @derived
    def plane_scale(self) -> Floats:
        """The known radiation on the plane over the computed; 1 where there is none to compare."""
        if self.array.radiation is None:
            return np.float64(1.0)  # type: ignore[return-value]
        computed: Values = sum(self.plane_parts)
        return np.where(computed > 1e-9, ratio(self.array.radiation, computed), 1.0)

    @derived
    def anisotropy(self) -> Floats | None:
        """Ai, the share of the sky's light that comes from about the sun; None for an even sky."""
        if getattr(self["correlations.sky"], "hourly_model", None) not in ("hdkr", "perez"):
            return None
        return hold(self.clearness * (1 - self.diffuse_fraction), 0.0, 1.0)

    @derived
    def tilt_ratio(self) -> Floats:
        """R̄ = HT/H."""
        return ratio(self.tilted_radiation, self.site.ghi)

    @derived
    def noon_diffuse_share(self) -> Floats:
        """rd at noon: that hour's share of the day's diffuse radiation."""
        share = sky.liu_jordan_hourly_ratio(0.0, self.site.latitude, self.declination)
        return np.where(share > 0, share, 1.0)

    @derived
    def day_shape(self) -> tuple[Floats, Floats]:
        """a and b in rt = (a + b·cos ω)·rd."""
        return sky.collares_pereira_rabl_coefficients(self.site.latitude, self.declination)

    @derived
    def noon_share(self) -> Floats:
        """rt at noon: that hour's share of the day's global radiation."""
        return sum(self.day_shape) * self.noon_diffuse_share

    @derived
    def daily_diffuse_fraction(self) -> Floats:
        """Hd/H of a single day whose clearness is the month's."""
        share = sky.erbs_daily_diffuse(self.held_clearness, self.sunset_angle)
        least = self.least_diffuse_fraction
        # Noon has less than its share of diffuse, so a month with no beam needs more than 1.
        return np.maximum(share, least * sum(self.day_shape))

    @derived
    def noon_beam_ratio(self) -> Floats:
        """Rb at noon."""
        return plane.noon_beam_ratio(*self.orientation)

    @derived
    def noon_ratio(self) -> Floats:
        """Rn: radiation on the plane over that on the horizontal, at noon of the mean day."""
        shares = (self.daily_diffuse_fraction, self.noon_diffuse_share, self.noon_share)
        tilt, albedo = self.array.tilt, self.site.albedo
        computed = plane.noon_ratio(self.noon_beam_ratio, *shares, tilt, albedo, self.anisotropy)
        return computed if self.array.radiation is None else computed * self.plane_scale

    @derived
    def noon_irradiance(self) -> Floats:
        """Irradiance on the plane at noon of the mean day, W/m²."""
        return self.noon_share * self.noon_ratio * self.site.ghi * (1e6 / 3600)
