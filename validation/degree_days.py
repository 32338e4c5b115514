"""Erbs's degree-days against the bundled sites' counts. Run `python -m validation.degree_days`."""

import numpy as np

import fchart_widgets as fw

sites = fw.Site.search()
counted = np.array([site.degree_days for site in sites])
estimated = fw.physics.loads.erbs_degree_days(np.array([site.temperature for site in sites]), 18)

print("| Counted, K·day a year | Sites | Monthly bias | Monthly RMS | Annual total |")
print("|---" * 5 + "|")
for low, high in ((0, 500), (500, 1500), (1500, 3000), (3000, 20000), (0, 20000)):
    kept = (counted.sum(axis=1) >= low) & (counted.sum(axis=1) < high)
    error = (estimated - counted)[kept]
    print(
        f"| {low} to {high} | {kept.sum()} | {error.mean():+.1f} | "
        f"{np.sqrt(np.mean(error**2)):.1f} | {error.sum() / counted[kept].sum():+.1%} |"
    )
