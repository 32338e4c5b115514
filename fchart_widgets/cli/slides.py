"""`slides`. The page divides the lecture by itself: see data/slides/slides.js."""

from pathlib import Path
from typing import Any

import click

from fchart_widgets.cli import course, servers

_TEMPLATES = Path(__file__).parents[1] / "data" / "slides"


@click.command()
@click.argument("lecture")
@servers.server_options
def slides(lecture: str, **options: Any) -> None:
    """Present LECTURE as slides, with live figures and no code.

    LECTURE is a number, a name such as 05-f-chart, or the path of a notebook. The right arrow
    shows the answer to a question, and then the next slide.
    """
    servers.show(course.find_lecture(lecture), "The slide show", templates=_TEMPLATES, **options)
