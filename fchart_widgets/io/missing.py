"""The error for a question that a file leaves open."""

from collections.abc import Iterable
from typing import Any

from fchart_widgets.errors import InputError


class MissingInput(InputError):
    """A file lacks something, or is ambiguous, and one keyword argument would settle it.

    Attributes
    ----------
    argument
        The name of that keyword.
    choices
        Values to offer for it. Empty when it is not a matter of choice.
    """

    def __init__(self, message: str, argument: str = "", choices: Iterable[Any] = ()) -> None:
        super().__init__(message)
        self.argument = argument
        self.choices = tuple(choices)
