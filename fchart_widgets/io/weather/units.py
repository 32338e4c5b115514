"""The units that are offered when a file's own are absent or cannot be right."""

from fchart_widgets.io.missing import MissingInput

CHOICES = {
    "radiation_unit": (
        "kWh/m²/day",
        "kWh/m²/month",
        "MJ/m²/day",
        "MJ/m²/month",
        "Wh/m²/day",
        "W/m²",
        "Btu/ft²/day",
    ),
    "temperature_unit": ("C", "F", "K"),
}


def unit_question(problem: str, argument: str) -> MissingInput:
    """The error that asks for `radiation_unit` or `temperature_unit`."""
    choices = CHOICES[argument]
    advice = f"Give the file's unit with {argument}=, such as {', '.join(map(repr, choices))}."
    return MissingInput(f"{problem} {advice}", argument, choices)
