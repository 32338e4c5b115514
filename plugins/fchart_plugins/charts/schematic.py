"""The system as a diagram, with a year's energy on each arrow."""

from html import escape

import numpy as np

import fchart_widgets as fw
from fchart_widgets import plot

_SUN, _AUXILIARY, _LOSS = "#E69F00", "#56B4E9", "#8A8F98"
_MIDDLE = 190


class Schematic(fw.Chart):
    """Schematic"""

    name = "schematic"
    group = "Results"
    in_report = True

    def draw(self, system: fw.System) -> plot.Page:
        result, text = system.result, self.units.text
        incident = system.array.area * float(result.tilted_radiation @ result.case.days)
        solar, load = result.annual_solar, result.annual_load
        # A tank that loses more than is collected is kept warm by nothing.
        tank_loss = float(
            np.nansum(np.where(result.solar > 0, result.details.get("Qst", 0.0), 0.0))
        )
        collected = solar + tank_loss
        widest = max(incident, load, 1e-9)

        def flow(
            start: tuple[int, int],
            end: tuple[int, int],
            energy: float,
            color: str,
            name: str,
            at: tuple[int, int],
        ) -> str:
            label = _words(*at, name) + _words(
                at[0], at[1] + 22, text(energy / 1000, "GJ"), bold=True
            )
            return _arrow(start, end, 3 + 37 * energy / widest, color) + label

        pebbles = "tank.pebbles_per_area" in self.inputs(system)
        litres = float(result.case.storage) * system.array.area
        store = "pebble bed" if pebbles else text(litres, "L")
        parts = [
            _sun(),
            flow((105, _MIDDLE), (215, _MIDDLE), incident, _SUN, "On the plane", (160, 112)),
            _collector()
            + _words(285, 82, "Collectors", bold=True)
            + _words(285, 104, text(system.array.area, "m²")),
            flow(
                (285, 258),
                (285, 335),
                incident - collected,
                _LOSS,
                "Reflected, lost or not needed",
                (285, 358),
            ),
            flow((355, _MIDDLE), (475, _MIDDLE), collected, _SUN, "Collected", (412, 112)),
            _tank() + _words(530, 82, "Store", bold=True) + _words(530, 104, store),
            flow((530, 266), (530, 335), tank_loss, _LOSS, "Tank loss", (530, 358))
            if tank_loss
            else "",
            flow((585, _MIDDLE), (715, _MIDDLE), solar, _SUN, "Solar heat", (648, 112)),
            _load()
            + _words(790, 82, "Load", bold=True)
            + _words(790, 104, text(load / 1000, "GJ")),
            flow((790, 335), (790, 258), load - solar, _AUXILIARY, "Auxiliary", (790, 358)),
        ]
        svg = (
            '<svg class="fw-schematic" viewBox="0 50 880 345" role="img" aria-label="Energy flows '
            'in a year" '
            'font-size="17" font-family="sans-serif" style="width:100%;max-height:100%">'
            f"{''.join(parts)}</svg>"
        )
        return plot.Page(svg, title="Energy flows in a year")


def _words(x: int, y: int, words: str, bold: bool = False) -> str:
    weight = 700 if bold else 400
    return (
        f'<text x="{x}" y="{y}" text-anchor="middle" fill="currentColor" font-weight="{weight}">'
        f"{escape(words)}</text>"
    )


def _arrow(start: tuple[int, int], end: tuple[int, int], width: float, color: str) -> str:
    across, down = end[0] - start[0], end[1] - start[1]
    length, half = float(np.hypot(across, down)), width / 2
    neck = length - 14 - half / 2
    outline = [
        (0, -half),
        (neck, -half),
        (neck, -half - 8),
        (length, 0),
        (neck, half + 8),
        (neck, half),
        (0, half),
    ]
    points = " ".join(f"{x:.0f},{y:.1f}" for x, y in outline)
    turn = np.degrees(np.arctan2(down, across))
    return (
        f'<polygon points="{points}" fill="{color}" transform="translate({start[0]} {start[1]}) '
        f'rotate({turn:.0f})"/>'
    )


def _sun() -> str:
    rays = "".join(f'<path d="M34 0h11" transform="rotate({turn})"/>' for turn in range(0, 360, 30))
    return (
        f'<g transform="translate(52 {_MIDDLE})" stroke="{_SUN}" stroke-width="4"><circle r="25" '
        f'fill="{_SUN}"/>{rays}</g>'
    )


def _outline(paths: str) -> str:
    return (
        '<g stroke="currentColor" stroke-width="2.5" stroke-linejoin="round" fill="none">'
        f"{paths}</g>"
    )


def _collector() -> str:
    tubes = "".join(f'<path d="M{222 + step} 245l36 -110"/>' for step in (22, 45, 68))
    return _outline(
        f'<path d="M222 245l36 -110h90l-36 110z" fill="#1F83C9" fill-opacity="0.5"/>{tubes}'
    )


def _tank() -> str:
    return _outline(
        f'<rect x="487" y="122" width="86" height="136" rx="26" fill="{_SUN}" fill-opacity="0.3"/>'
        '<path d="M487 167h86M487 213h86" stroke-dasharray="4 6" stroke-width="1.5"/>'
    )


def _load() -> str:
    return _outline(
        f'<path d="M730 248v-76l60 -48l60 48v76z" fill="{_LOSS}" fill-opacity="0.25"/><path '
        'd="M776 248v-46h28v46"/>'
    )
