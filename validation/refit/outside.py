"""`f-chart-refit` against other programs and measurements, and beyond its sample.

Run `python -m validation.refit.outside`. Further weather files for SAM may be named as arguments.
"""

import sys

import numpy as np

import fchart_widgets as fw
from fchart_widgets.studies.variants import Variants
from validation import measured, sam, water_heaters
from validation.refit import sample
from validation.refit.judge import CLASSIC, REFIT, SEED, TITLES
from validation.tables import heading, rms, row, summary

METHODS = [REFIT, "hourly-simulation", *CLASSIC["water"]]


def against_sam(paths):
    """Each method's annual fraction less SAM's."""
    found = {name: [] for name in METHODS}
    for path in paths:
        site = fw.Site.from_file(path)
        for panels in (1, 2, 3):
            theirs = sam.sam_fraction(sam.sam_model(path, site, panels))
            system = sam.our_system(site, panels)
            simulation = system.method
            for name, errors in found.items():
                system.method = simulation if simulation == name else name
                errors.append(system.result.annual_fraction - theirs)
    return found


def against_ratings():
    """The same for the certified heater, taken as a pumped one with no exchanger."""
    return {name: water_heaters.rating_errors(name) for name in METHODS}


def changes(designs):
    """What takes a sample beyond the fitted one, by name."""
    varied, ones = designs.varied, np.ones((*designs.shape, 1))
    poleward = np.where(varied["site.latitude"] < 0, 180.0, 0.0) * ones
    hdkr = fw.System(correlations={"sky": "hdkr"}).result.case["correlations.sky"]
    return {
        "Nothing": {},
        "A wall that faces the pole": {"array.tilt": 90 * ones, "array.azimuth": poleward},
        "Three times the area": {"array.area": 3 * varied["array.area"]},
        "10 L/m² of storage": {"tank.volume_per_area": 10 * ones},
        "2,000 L/m² of storage": {"tank.volume_per_area": 2000 * ones},
        "Unglazed: η0 0.9, a1 15": {"collector.eta0": 0.9 * ones, "collector.a1": 15 * ones},
        "3 days a week": {"load.days_per_week": 3 * ones},
        "Ten rows, 2 m wide and 4 m apart": {
            "array.rows": 10,
            "array.row_width": 2.0,
            "array.row_pitch": 4.0,
        },
        "The sky `hdkr`": {"correlations.sky": hdkr},
    }


def beyond_the_sample():
    print("\nAnnual bias and RMS\n")
    heading("Change", *list(TITLES.values())[:3])
    rows = {}
    for kind in sample.KINDS[:3]:
        sites = sample.world_sites(kind, 40, held_out=True, seed=SEED)
        designs = sample.on_synthetic_years(kind, sites, 3, SEED)
        for name, change in changes(designs).items():
            arrays = {path: v for path, v in change.items() if isinstance(v, np.ndarray)}
            run = sample.Run(Variants(designs.inputs | change, designs.varied | arrays))
            years = run.errors(fw.methods()[REFIT]())[1]
            rows.setdefault(name, []).append(f"{years.mean():+z.3f}, {rms(years):.3f}")
    for name, cells in rows.items():
        row(name, *cells)


if __name__ == "__main__":
    heading("Against", "Method", "Bias", "RMS", "Worst")
    found = {"SAM": against_sam([*sam.FILES, *sys.argv[1:]]), "Ratings": against_ratings()}
    for title, methods in found.items():
        for name, errors in methods.items():
            row(title, f"`{name}`", *summary(errors))
    year, months = measured.errors(measured.predicted(REFIT))
    print(f"\nGraz, 2017: {year:+.1%} over the year; the months' RMS is {months:.2f} MJ/m² a day")
    beyond_the_sample()
