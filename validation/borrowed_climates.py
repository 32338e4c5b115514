"""The error of a borrowed climate, by distance: python -m validation.borrowed_climates

Each sound station is left out in turn, and its place borrows a climate as a town would. To reach
greater distances, the stations within a growing radius are left out with it.
"""

from itertools import pairwise

import numpy as np

import fchart_widgets as fw
from fchart_widgets.physics.calendar import DAYS
from fchart_widgets.places import borrowing, stations
from fchart_widgets.places.towns import Place
from validation.tables import rms

RADII = (5, 50, 100, 200, 300, 500, 1000)  # km; the first leaves out twins at one airport
EDGES = (0, 50, 100, 200, 300, 500, 1000, 2000)
HEATER = fw.System(method="f-chart-dhw", array=fw.Array(area=4), load=fw.Load(hot_water=200))


def fractions(sites, latitudes):
    """The water heater's annual fraction, with its tilt at the latitude to the nearest 10°."""
    tilts = np.clip(np.round(np.abs(latitudes), -1), 10, 60)
    found = np.empty(len(sites))
    for tilt in np.unique(tilts):
        rows = np.flatnonzero(tilts == tilt)
        system = HEATER.copy()
        system.array.tilt = tilt
        found[rows] = fw.sweep(system, {"site": [sites[row] for row in rows]})["annual_fraction"]
    return found


def trials():
    """For each trial: the true site, the borrowed one, and the nearest station as it is."""
    every = stations.every()
    sites = dict(zip(every, fw.Site.search(), strict=True))
    for station in (each for each in every if not each.doubted):
        place = Place(station.title, *station.point, station.elevation)
        away, seen = stations.distances(*station.point), set()
        for radius in RADII:
            lender = borrowing.lender(place, away > radius)
            if lender.station not in seen:
                seen.add(lender.station)
                nearest = every[np.where(away > radius, away, np.inf).argmin()]
                borrowed = fw.Site(**borrowing.borrowed(place, lender))
                yield sites[station], borrowed, sites[nearest]


def main():
    true, borrowed, nearest = zip(*trials(), strict=True)
    latitudes = np.array([site.latitude for site in true])
    f, f_borrowed, f_nearest = (fractions(each, latitudes) for each in (true, borrowed, nearest))
    pairs = list(zip(true, borrowed, strict=True))
    sun = np.array([100 * ((b.ghi @ DAYS) / (a.ghi @ DAYS) - 1) for a, b in pairs])
    air = np.array([(b.temperature - a.temperature) @ DAYS / 365 for a, b in pairs])
    distance = np.array([site.station_distance for site in borrowed])
    abroad = np.array([", USA" not in site.name for site in true])
    print(
        "| Distance, km | Trials | Radiation, % | Air, K | Fraction | Fraction, outside the USA "
        "| Fraction, nearest station uncorrected |\n|---|---|---|---|---|---|---|"
    )
    for low, high in pairwise(EDGES):
        at, error = (distance >= low) & (distance < high), f_borrowed - f
        print(
            f"| {low:,} to {high:,} | {at.sum():,} | {rms(sun[at]):.1f} | {rms(air[at]):.1f} "
            f"| {rms(error[at]):.3f} | {rms(error[at & abroad]):.3f} "
            f"| {rms((f_nearest - f)[at]):.3f} |"
        )
    print(f"\nThe mean fraction is {f.mean():.2f}.")


if __name__ == "__main__":
    main()
