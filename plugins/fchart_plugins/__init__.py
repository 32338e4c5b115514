"""The built-in plugin. It uses only public names, as anyone else's does.

Each hook imports what it returns, so that solving a design loads no chart or file reader.
"""

import fchart_widgets as fw
from fchart_plugins import old_names  # noqa: F401


@fw.hookimpl(specname="fchart_methods")
def default_method() -> list[type]:
    """Apart from the rest, which a new design then need not import. pluggy goes by the alphabet."""
    from fchart_plugins.methods.f_chart_liquid import FChartLiquid

    return [FChartLiquid]


@fw.hookimpl
def fchart_methods() -> list[type]:
    from fchart_plugins.methods.listed import METHODS

    return list(METHODS)


@fw.hookimpl
def fchart_components() -> list[type]:
    from fchart_plugins.components.listed import COMPONENTS

    return list(COMPONENTS)


@fw.hookimpl
def fchart_correlations() -> list[type]:
    from fchart_plugins.correlations import CORRELATIONS

    return list(CORRELATIONS)


@fw.hookimpl
def fchart_weather_readers() -> list[type]:
    from fchart_plugins.weather import READERS

    return list(READERS)


@fw.hookimpl
def fchart_charts() -> list[type]:
    from fchart_plugins.charts import CHARTS

    return list(CHARTS)


@fw.hookimpl
def fchart_examples() -> list[type]:
    from fchart_plugins.examples import EXAMPLES
    from fchart_plugins.purposes import PURPOSES

    return [*EXAMPLES, *PURPOSES]


@fw.hookimpl
def fchart_problems() -> list[type]:
    from fchart_plugins.problems import PROBLEMS

    return list(PROBLEMS)
