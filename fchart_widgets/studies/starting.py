"""Starting a design from what is being heated."""

from typing import Any

from fchart_widgets.components.collector import FROM_LIBRARY
from fchart_widgets.components.site import Site
from fchart_widgets.engine.example import Purpose, purpose_classes
from fchart_widgets.engine.method import suits_of
from fchart_widgets.engine.system import System
from fchart_widgets.studies.trust.recommendation import recommend

#: These parts describe the place and the client, whatever is heated.
_KEPT = ("site", "correlations", "economics", "project", "uncertainties")
#: A purpose's area suits a cold place. In a mild one it is halved, while it gives more than this.
_AMPLE, _HALVINGS = 0.8, 3


def parts_of(design: System, *without: str) -> dict[str, Any]:
    """Copies of a design's parts for another to adopt. The design would follow its own."""
    return {name: part.copy() for name, part in design.parts().items() if name not in without}


def purpose_of(system: System) -> Purpose | None:
    """What a design heats. None if it has a mix of loads, or a kind of system that none names."""
    purposes = (kind() for kind in purpose_classes().values())
    return next((each for each in purposes if each.serves(system)), None)


def _has_own_collector(system: System, design: System) -> bool:
    """Whether a data sheet was entered, which can serve in another design too."""
    collector = system.collector
    return (
        (collector.model != "line" or FROM_LIBRARY in collector.note)
        and collector.concentration == 1
        and suits_of(system.method).system == suits_of(design.method).system
    )


def start_for(purpose: Purpose, system: System) -> dict[str, Any]:
    """What `system.update` takes to start afresh for a purpose, by the method to trust."""
    design = purpose.build(system.site.copy())
    if _has_own_collector(system, design):
        design.collector = system.collector.copy()
    for _ in range(_HALVINGS):
        if design.result.annual_fraction > _AMPLE:
            design.update({design.dimension: design[design.dimension] / 2})
    design.method = recommend(design)
    return parts_of(design, *_KEPT)


def move_to(site: Site, system: System, purpose: Purpose | None) -> dict[str, Any]:
    """What `system.update` takes to change site. A tilt that was only suggested follows."""
    if purpose is None or purpose.build(system.site.copy()).array.tilt != system.array.tilt:
        return {"site": site}
    return {"site": site, "array.tilt": purpose.build(site.copy()).array.tilt}


def starting_design() -> System:
    """The design that the app opens with: the ordinary house, started afresh, with no subsidy."""
    system = System()
    purpose = purpose_of(system)
    system.update((start_for(purpose, system) if purpose else {}) | {"economics.subsidy": 0})
    return system
