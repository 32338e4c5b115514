"""Two methods against a year of a measured field in Graz. Nothing here is fitted to it.

Run `python -m validation.measured`. With `--plot FILE` it also draws the months.
"""

from pathlib import Path

import click
import numpy as np

import fchart_widgets as fw
from fchart_widgets.physics.calendar import DAYS, MONTH_LABELS
from validation.tables import heading, rms, row

MONTHS = np.genfromtxt(Path(__file__).parent / "graz" / "months.csv", delimiter=",", names=True)
MEASURED = MONTHS["heat_MJ_m2_day"]
METHODS = ("hourly-simulation", "utilizability-hourly")
AREA = 515.66
MODIFIERS = dict(zip(range(10, 90, 10), (1, 0.99, 0.97, 0.94, 0.9, 0.82, 0.65, 0.32), strict=True))
#: What is left out of the field or its weather, to show what each part is worth.
VARIANTS = {
    "As built, on the measured plane": {},
    "The same, with the sky `perez`": {"correlations": {"sky": "perez"}},
    "Without the heat capacity": {"collector.a5": None},
    "Without that, and without the rows": {"collector.a5": None, "array.rows": 1},
    "As built, from the horizontal": {"array.radiation": None},
    "From the horizontal, with `perez`": {
        "array.radiation": None,
        "correlations": {"sky": "perez"},
    },
}


def field(method):
    """The field as built, feeding a process too large to meet at each month's measured inlet."""
    site = fw.Site(
        name="Graz, 2017",
        latitude=47.047,
        longitude=15.436,
        ghi=MONTHS["ghi_MJ_m2_day"],
        diffuse=MONTHS["dhi_MJ_m2_day"],
        temperature=MONTHS["t_air_C"],
    )
    rows = {"rows": 4, "row_pitch": 3.1, "row_width": 2.272}
    return fw.System(
        site=site,
        collector=fw.Collector.from_iso9806(
            0.745, 2.067, 0.009, gross_area=13.57, kd=0.93, a5=7313, iam=MODIFIERS
        ),
        array=fw.Array(area=AREA, tilt=30, radiation=MONTHS["gti_MJ_m2_day"], **rows),
        load=fw.Load(process_power=1e7, min_temperature=MONTHS["t_in_C"]),
        tank=fw.Tank(max_temperature=200),
        method=method,
    )


def predicted(method, changes=()):
    """MJ/m² a day. Each month is run by itself, with its own inlet and flow."""
    system, heat = field(method), np.empty(12)
    system.update(dict(changes))
    for month, known in enumerate(MONTHS):
        flow = {
            "array.flow": known["flow_pumping_kg_s"] / AREA,
            "array.fluid_cp": known["cp_J_kgK"],
        }
        system.update(flow | {"load.min_temperature": known["t_in_C"]})
        heat[month] = system.result.solar[month]
    return heat / DAYS / AREA


def errors(heat):
    """The relative error over the measured days, and the months' RMS in MJ/m² a day."""
    days = MONTHS["days_measured"]
    return heat @ days / (MEASURED @ days) - 1, rms(heat - MEASURED)


def draw(heats, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 3.8), layout="constrained")
    axes = figure.subplots()
    bars = axes.bar(MONTH_LABELS, MEASURED, color="#d5d9de", label="Measured")
    handles = [bars]
    marks = ((-0.16, "o", "#e07b00"), (0.16, "D", "#1f6fb2"))
    for (method, heat), (shift, marker, color) in zip(heats.items(), marks, strict=True):
        label = f"{method} (year {errors(heat)[0]:+.1%})".replace("year -", "year −")
        handles += axes.plot(np.arange(12) + shift, heat, marker, color=color, label=label)
    axes.set_title("Graz, 2017: heat from a field of 516 m²", loc="left")
    axes.set(ylabel="MJ/m² a day", ylim=(0, 12))
    axes.legend(handles=handles, frameon=False, loc="upper left")
    axes.spines[["top", "right"]].set_visible(False)
    figure.supxlabel(
        "Data © SOLID Solar Energy Systems GmbH, CC BY-SA 4.0", size=7, x=0.99, ha="right"
    )
    figure.savefig(path, dpi=110, metadata={"Software": None})


@click.command()
@click.option("--plot", type=click.Path(dir_okay=False), help="A picture to write.")
def main(plot):
    """Print the errors, and each month's heat."""
    names = [f"`{method}`" for method in METHODS]
    heading("Year's error; monthly RMS, MJ/m² a day", *names)
    for title, changes in VARIANTS.items():
        found = (errors(predicted(method, changes)) for method in METHODS)
        row(title, *(f"{year:+.1%}; {months:.2f}" for year, months in found))
    heats = {method: predicted(method) for method in METHODS}
    print()
    heading("MJ/m² a day", "Measured", *names)
    for name, *values in zip(MONTH_LABELS, MEASURED, *heats.values(), strict=True):
        row(name, *(f"{value:.2f}" for value in values))
    if plot:
        draw(heats, plot)


if __name__ == "__main__":
    main()
