"""What the scripts' tables share."""

import numpy as np


def rms(errors):
    return float(np.sqrt(np.nanmean(np.square(errors))))


def worst(errors):
    return max(errors, key=abs)


def summary(errors):
    """The cells for the bias, the RMS and the worst error."""
    return f"{np.mean(errors):+z.3f}", f"{rms(errors):.3f}", f"{worst(errors):+.3f}"


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |")


def heading(*cells):
    row(*cells)
    print("|---" * len(cells) + "|")
