"""The demand for heat."""

from fchart_widgets.components.component import Component
from fchart_widgets.components.declaration import parameter


class Load(Component):
    """Space heating, hot water and process heat, in any mix."""

    part = "load"

    building_ua = parameter(
        0.0,
        low=0,
        high=1e9,
        usual=(0, 800),
        unit="W/K",
        label="Building loss",
        help="UA of the heated building, with its ventilation",
    )
    base_temperature = parameter(
        18.0,
        low=-20,
        high=40,
        usual=(10, 22),
        unit="°C",
        label="Heating base",
        help="The outdoor temperature below which the building needs heat",
    )
    hot_water = parameter(
        0.0,
        low=0,
        high=1e9,
        usual=(0, 1000),
        values="monthly",
        unit="L/day",
        label="Hot water",
        help="Drawn at the hot-water temperature",
    )
    hot_water_temperature = parameter(
        60.0,
        above=0,
        high=200,
        usual=(35, 90),
        unit="°C",
        label="Hot-water temperature",
        help="The set point of the water that is drawn",
    )
    pipe_ua = parameter(
        0.0,
        low=0,
        high=1e7,
        usual=(0, 20),
        unit="W/K",
        label="Circulation loss",
        help="UA of the hot-water pipes, which lose heat to the outdoor air",
    )
    pipe_hours = parameter(
        24.0,
        low=0,
        high=24,
        values="monthly",
        unit="h/day",
        label="Pipes are hot",
        help="Hours a day for which those pipes are hot",
    )
    process_power = parameter(
        0.0,
        low=0,
        high=1e10,
        usual=(0, 30000),
        values="monthly",
        unit="W",
        label="Process power",
        help="Taken while the process runs",
    )
    process_hours = parameter(
        24.0,
        low=0,
        high=24,
        unit="h/day",
        label="Process runs",
        help="Hours a day for which the process runs",
    )
    days_per_week = parameter(
        7.0,
        low=1,
        high=7,
        label="Days a week",
        help="On which hot water is drawn and the process runs. A building is heated every day",
    )
    min_temperature = parameter(
        20.0,
        low=-30,
        high=400,
        usual=(20, 95),
        values="monthly",
        unit="°C",
        label="Lowest useful temperature",
        help="Heat below this temperature is of no use to the load",
    )
    energy = parameter(
        None,
        low=0,
        high=1e12,
        usual=(0, 20000),
        typical=5000,
        values=12,
        unit="MJ",
        label="Known load",
        if_none="sum of the parts",
        help="Known monthly totals, in place of all the parts",
    )
