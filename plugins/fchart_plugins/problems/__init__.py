"""The course's homework problems, in the order of its lectures."""

from fchart_plugins.problems import (
    equipment,
    f_chart,
    radiation,
    simple_heaters,
    studies,
    utilizability,
)

PROBLEMS = (
    studies.AnnualFraction,
    radiation.TiltedPlane,
    radiation.SouthernSummer,
    equipment.EfficiencyLine,
    equipment.PanelsInSeries,
    equipment.CollectorExchanger,
    equipment.MonthlyLoad,
    f_chart.LiquidHouse,
    f_chart.AirHouse,
    f_chart.WaterHeater,
    utilizability.CriticalLevel,
    utilizability.ProcessHeat,
    studies.LifeCycleSavings,
    studies.FitError,
    studies.MeterAndModel,
    simple_heaters.NaturalFlow,
    simple_heaters.PoolCover,
    simple_heaters.SunnyWindow,
)
