"""`utilizability-tracking` against the simulation. Run `python -m validation.tracking`."""

import numpy as np

import fchart_widgets as fw
from validation.sam import FILES
from validation.tables import heading, row, summary

METHOD = "utilizability-tracking"
TROUGH = fw.examples()["trough"].collector
FLAT = fw.Collector.from_iso9806(0.78, 3.5, 0.015, 2.5, k50=0.94)
CPC = fw.Collector(eta0=0.64, a1=0.9, a2=0.004, b0=0.1, concentration=1.5)
#: A collector, its mount, and the range of the process's temperature.
KINDS = {
    "Trough, north-south axis": (TROUGH, "north-south", (100, 220)),
    "Trough, east-west axis": (TROUGH, "east-west", (100, 220)),
    "Trough, polar axis": (TROUGH, "polar", (100, 220)),
    "Flat plate, two axes": (FLAT, "two-axis", (40, 80)),
    "Fixed CPC": (CPC, "fixed", (60, 130)),
    "Fixed flat plate": (FLAT, "fixed", (40, 80)),
}


def design(kind, site, random):
    """A process of 100 kW, whose field takes in from half to four times its load."""
    collector, mount, temperatures = KINDS[kind]
    minimum, hours = random.uniform(*temperatures), random.uniform(8, 24)
    area = 0.36e3 * hours / np.mean(site.ghi) * np.exp(random.uniform(np.log(0.5), np.log(4)))
    exchanger = random.random() < 0.3
    return fw.System(
        site=site,
        collector=collector,
        array=fw.Array(
            area=area,
            tracking=mount,
            tilt=abs(site.latitude),
            rows=random.choice([1, 10]),
            row_width=2,
            row_pitch=random.uniform(4, 8),
        ),
        tank=fw.Tank(
            volume_per_area=random.uniform(10, 100),
            ua=area * random.uniform(0, 0.05),
            max_temperature=minimum + random.uniform(20, 60),
        ),
        load=fw.Load(
            process_power=1e5,
            process_hours=hours,
            min_temperature=minimum,
            days_per_week=random.choice([5, 7, 7]),
        ),
        load_hx=fw.HX(c_min=2e4, effectiveness=0.6) if exchanger else None,
        method=METHOD,
    )


def differences(kind, sites, random):
    """For each site: the annual and monthly fractions less the simulation's, and the plane's."""
    for site in sites:
        system = design(kind, site, random)
        ours = system.result
        system.method = "hourly-simulation"
        simulated, days = system.result, ours.case.days
        yield (
            ours.annual_fraction - simulated.annual_fraction,
            np.mean((ours.fraction - simulated.fraction) ** 2),
            (ours.tilted_radiation @ days) / (simulated.tilted_radiation @ days) - 1,
        )


def table(title, sites):
    print(f"\n{title}\n")
    heading("Collector", "Annual bias", "Annual RMS", "Worst year", "Monthly RMS", "Plane")
    for seed, kind in enumerate(KINDS):
        year, months, plane = np.array([*differences(kind, sites, np.random.default_rng(seed))]).T
        row(kind, *summary(year), f"{np.sqrt(months.mean()):.3f}", f"{100 * plane.mean():+.1f} %")


if __name__ == "__main__":
    bundled = [site for site in fw.Site.search() if abs(site.latitude) <= 60]
    table("Synthetic years", bundled[:: len(bundled) // 60][:60])
    table("Real years", [fw.Site.from_file(path) for path in FILES] * 10)
