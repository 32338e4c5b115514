"""Each built-in method against the simulation. Run `python -m validation.methods`."""

import numpy as np

import fchart_widgets as fw

LOSS = {"tank.ua": (2, 10)}
SMALL_LOSS = {"tank.ua": (1, 3)}
EXCHANGER = {"load_hx.c_min": (1500, 4000), "load_hx.effectiveness": (0.4, 0.8)}
UPPER_BOUNDS = ["utilizability-daily", "utilizability-hourly"]
STUDIES = [
    ("House", "space", {}, ["f-chart-liquid", "phi-f-chart"]),
    ("Hot water", "water", {}, ["f-chart-dhw", "phi-f-chart-open-loop"]),
    ("Hot water, tank loss", "water", SMALL_LOSS, ["f-chart-dhw", "phi-f-chart-open-loop"]),
    ("Process", "process", {}, ["phi-f-chart", *UPPER_BOUNDS, "f-chart-liquid"]),
    ("Process, load exchanger", "process", EXCHANGER, ["phi-f-chart"]),
    ("Process, tank loss", "process", LOSS, ["phi-f-chart-tank-loss", "phi-f-chart"]),
]


def table(nodes):
    reference = fw.methods()["hourly-simulation"](nodes=nodes)
    print(f"\n{nodes} node(s)\n")
    print("| Load | Method | Monthly bias | Monthly RMS | Annual bias | Annual RMS | Worst year |")
    print("|---" * 7 + "|")
    for title, load, vary, names in STUDIES:
        found = fw.validate(names, load=load, vary=vary, against=reference)
        for name, errors in found.errors.items():
            cells = (f"{v:{sign}z.3f}" for v, sign in zip(errors, "+-+-+", strict=True))
            print(f"| {title} | `{name}` | {' | '.join(cells)} |")


def energy_balance():
    """The largest monthly imbalance, over the heat collected, at every tenth bundled site."""
    system = fw.System(tank=fw.Tank(ua=4), method="hourly-simulation")
    worst = 0.0
    for site in fw.Site.search()[::10]:
        system.site = site
        details = system.result.details
        worst = max(worst, np.abs(details["Q_imbalance"]).max() / details["Qu"].mean())
    return worst


if __name__ == "__main__":
    table(1)
    table(3)
    print(f"\nLargest imbalance: {energy_balance():.1e} of the heat collected")
