"""What every class that a hook returns has in common."""

from typing import ClassVar


class Extension:
    """Base of methods, correlations, weather readers, charts and examples."""

    name: ClassVar[str] = ""
    _hook: ClassVar[str]
    _kind: ClassVar[str]
    _required: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def summary(cls) -> str:
        """The first line of the class's docstring, as menus show it."""
        lines = (cls.__doc__ or "").strip().splitlines()
        return lines[0] if lines else cls.name

    @classmethod
    def _key(cls) -> str:
        return cls.name

    @classmethod
    def _fault(cls) -> str | None:
        """Why this class cannot be registered, if it cannot."""
        if not isinstance(cls.name, str) or not cls.name.strip():
            return f'{cls.__name__} needs a name, as in: name = "my-{cls._kind.split()[-1]}"'
        for required in cls._required:
            owner = next(base for base in cls.__mro__ if required in vars(base))
            if "_hook" in vars(owner):
                return f"{cls.__name__} must define {required}()"
        return None
