"""Erbs's degree-days against the bundled sites' counts. Run `python -m validation.degree_days`."""

import numpy as np

import fchart_widgets as fw
from validation.tables import heading, rms, row

sites = fw.Site.search()
counted = np.array([site.degree_days for site in sites])
estimated = fw.physics.loads.erbs_degree_days(np.array([site.temperature for site in sites]), 18)

heading("Counted, K·day a year", "Stations", "Monthly bias", "Monthly RMS", "Annual total")
for low, high in ((0, 500), (500, 1500), (1500, 3000), (3000, 20000), (0, 20000)):
    kept = (counted.sum(axis=1) >= low) & (counted.sum(axis=1) < high)
    error = (estimated - counted)[kept]
    total = f"{error.sum() / counted[kept].sum():+.1%}"
    row(f"{low} to {high}", kept.sum(), f"{error.mean():+.1f}", f"{rms(error):.1f}", total)
