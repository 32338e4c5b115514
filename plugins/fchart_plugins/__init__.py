"""The built-in plugin. It uses only public names, as anyone else's does."""

from fchart_widgets.hooks.specs import hookimpl


@hookimpl
def fchart_weather_readers() -> list[type]:
    from fchart_plugins.weather import READERS

    return list(READERS)
