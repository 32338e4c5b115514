"""`f-chart-refit` and the classic methods against the simulation, on what the fit never saw.

Run `python -m validation.refit.judge`. Further hourly weather files may be named as arguments.
"""

import sys

import numpy as np

import fchart_widgets as fw
from fchart_widgets.studies.variants import Variants
from validation.refit import sample
from validation.sam import FILES
from validation.tables import heading, rms, row, summary

REFIT = "f-chart-refit"
SEED, SITES, DESIGNS, REAL_DESIGNS = 1, 150, 4, 50
CLASSIC = {
    "water": ["f-chart-dhw", "phi-f-chart-open-loop"],
    "space": ["f-chart-liquid", "phi-f-chart"],
    "process": ["phi-f-chart-tank-loss"],
    "mixed": ["phi-f-chart-tank-loss"],
}
BEST_CLASSIC = {kind: names[-1] for kind, names in CLASSIC.items()}
TITLES = {"water": "Hot water", "space": "House", "process": "Process", "mixed": "Mixed"}


def heated(kind, sites):
    return [site for site in sites if sample.suits(kind, site)]


def held_out_run(kind, sites=SITES):
    places = sample.world_sites(kind, sites, held_out=True, seed=SEED)
    return sample.Run(sample.on_synthetic_years(kind, places, DESIGNS, SEED))


def real_runs(kind, sites, designs=REAL_DESIGNS):
    return [sample.Run(sample.on_own_hours(kind, s, designs, SEED)) for s in heated(kind, sites)]


def errors(runs, name):
    """The months' errors and the years', over all the runs."""
    found = [run.errors(fw.methods()[name]()) for run in runs]
    return [np.concatenate(each) for each in zip(*found, strict=True)]


def weather_alone(runs):
    """The errors of the simulation itself, when it is given only the monthly means."""
    months = [
        sample.Run(Variants(run.designs.inputs | {"site.hourly": None}, run.designs.varied)).truth
        - run.truth
        for run in runs
    ]
    years = [run.yearly(each) for run, each in zip(runs, months, strict=True)]
    return np.concatenate(months), np.concatenate(years)


def cells(months, years):
    return *summary(years), f"{rms(months):.3f}"


def titled(title):
    print(f"\n{title}\n")
    heading("Load", "Method", "Annual bias", "Annual RMS", "Worst year", "Monthly RMS")


def wide_table(title, runs_of):
    titled(title)
    for kind, runs in runs_of.items():
        for name in (REFIT, *CLASSIC[kind]):
            row(TITLES[kind], f"`{name}`", *cells(*errors(runs, name)))
        if runs[0].designs.inputs["site.hourly"] is not None:
            row(TITLES[kind], "Weather alone", *cells(*weather_alone(runs)))


def usual_table(sites):
    titled("Real years, with the designs of fw.validate")
    for kind in sample.KINDS[:3]:
        found = fw.validate(
            [REFIT, *CLASSIC[kind]], load=kind, sites=heated(kind, sites), designs=REAL_DESIGNS
        )
        for name, each in found.errors.items():
            _, monthly, *annual = each.texts()
            row(TITLES[kind], f"`{name}`", *annual, monthly)


def site_table(sites, runs_of):
    print("\nAnnual bias and RMS in each real year\n")
    heading("Site", *TITLES.values())
    for site in sites:
        found = []
        for runs in runs_of.values():
            own = [run for run in runs if run.designs.inputs["site.hourly"] is site.hourly]
            years = errors(own, REFIT)[1] if own else None
            found.append(f"{years.mean():+z.3f}, {rms(years):.3f}" if own else "")
        row(site.name, *found)


def loss_ratios(designs):
    """Each year's tank loss over the simulation's, where that is over 0.5 % of the load."""
    simulated, found = (designs.solve(fw.methods()[n]()) for n in ("hourly-simulation", REFIT))
    truth = next(step.value for step in simulated.solution.steps if step.name == "Qst").sum(-1)
    loss = np.where(found.solar > 0, found.solution.details["Qst"], 0.0).sum(-1)
    counted = truth > 0.005 * simulated.load.sum(-1)
    return loss[counted] / truth[counted]


def loss_table(runs_of):
    print("\nThe tank's loss over the simulation's, at sites held out\n")
    heading("Load", "10th percentile", "Median", "90th percentile")
    for kind, (run,) in runs_of.items():
        ratios = np.percentile(loss_ratios(run.designs), [10, 50, 90])
        row(TITLES[kind], *(f"{each:.2f}" for each in ratios))


def real_sites(more):
    return [fw.Site.from_file(path) for path in [*FILES, *more]]


if __name__ == "__main__":
    sites = real_sites(sys.argv[1:])
    real = {kind: real_runs(kind, sites) for kind in sample.KINDS}
    held_out = {kind: [held_out_run(kind)] for kind in sample.KINDS}
    wide_table("Sites held out", held_out)
    loss_table(held_out)
    wide_table("Real years", real)
    usual_table(sites)
    site_table(sites, real)
