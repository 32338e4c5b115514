"""Those houses, hour by hour. Their kernels are in `simulation.house`."""

from dataclasses import replace

import fchart_widgets as fw
from fchart_plugins.methods.passive import building_storage, glazing, house
from fchart_plugins.methods.passive.direct_gain import DirectGain
from fchart_plugins.methods.passive.storage_wall import StorageWall
from fchart_plugins.simulation.hours import DEMAND
from fchart_plugins.simulation.method import Simulation

_HOUSES = {"load.building_ua": (100, 300), "building.capacity": (10, 80)}


def _validated(method: type[fw.Method], **vary: tuple[float, float]) -> fw.Suits:
    """The `Suits` of a monthly method's reference. `vary` names parameters of the part it sizes."""
    part = method.suits.dimension.partition(".")[0]
    own = {f"{part}.{name}": span for name, span in vary.items()}
    return replace(method.suits, loads={"space": None}, vary=_HOUSES | own)


class HouseSimulation(house.House, Simulation):
    """What the three simulations share."""

    reference = "The rooms as one node, between a thermostat and a vent"

    def prepare(self, case: fw.Case) -> fw.Case:
        case = super().prepare(case)
        # Glass with no building behind it has no load.
        load = self.kernel().run(case).sums[DEMAND] * 1e-6 * (case.load.building_ua > 0)
        return case.override(total_load=load)


class DirectGainSimulation(glazing.Glazed, HouseSimulation):
    """A sunny window, hour by hour"""

    name = "direct-gain-simulation"
    suits = _validated(
        DirectGain, area=(5, 40), u_value=(1.1, 2.8), night_insulation=(0, 1), overhang=(0, 1)
    )
    feature = DirectGain.feature
    kernel_at = "house.direct:WINDOW"


class StorageWallSimulation(glazing.Glazed, HouseSimulation):
    """A heavy wall behind glass, hour by hour"""

    name = "storage-wall-simulation"
    reference = f"{HouseSimulation.reference}, behind a wall of nine nodes"
    suits = _validated(
        StorageWall, area=(5, 40), thickness=(0.15, 0.45), night_insulation=(0, 1), overhang=(0, 1)
    )
    feature = StorageWall.feature
    kernel_at = "house.wall:WALL"


class BuildingStorageSimulation(building_storage.OnRoomAir, HouseSimulation):
    """Air collectors with no store, hour by hour"""

    name = "building-storage-simulation"
    suits = _validated(building_storage.BuildingStorage, area=(5, 40), tilt=(45, 90))
    kernel_at = "house.direct:COLLECTORS"
