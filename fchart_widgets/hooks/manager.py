"""A pluggy manager that loads each plugin apart and records those that fail."""

import inspect
import itertools
import types
import warnings
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import pluggy

from fchart_widgets.errors import PluginError, PluginWarning, suggestion
from fchart_widgets.hooks import specs
from fchart_widgets.hooks.extension import Extension

HOOKS = tuple(name for name in vars(specs) if name.startswith("fchart_"))
_OWN_DISTRIBUTION = "fchart-widgets"


@dataclass(frozen=True)
class _Entry:
    plugin: str
    item: Any


class Plugins:
    """Everything registered, in order: built-ins, installed packages, then `add`."""

    def __init__(self) -> None:
        self._manager = pluggy.PluginManager(specs.PROJECT)
        self._manager.add_hookspecs(specs)
        self._found: dict[str, dict[str, _Entry]] = {}
        self._problems: list[tuple[str, str]] = []
        self._listeners: dict[int, weakref.WeakMethod[Callable[[], None]]] = {}
        self._tickets = itertools.count()

    def load_installed(self) -> None:
        """Load the entry points of every installed package."""
        from importlib.metadata import entry_points

        def foreign(point: Any) -> bool:
            return bool(point.dist is None or point.dist.name != _OWN_DISTRIBUTION)

        for point in sorted(entry_points(group=specs.PROJECT), key=foreign):
            name = point.name if not self._manager.has_plugin(point.name) else point.value
            try:
                self._attach(point.load(), name)
            except PluginError as error:
                self._report(name, str(error))
            except (Exception, SystemExit) as error:
                self._report(name, f"Plugin {name!r} failed on import: {describe(error)}")

    def named(self, hook: str) -> dict[str, Any]:
        """The classes that a hook returned, by name. Hooks are called on first need."""
        return {key: entry.item for key, entry in self._entries(hook).items()}

    def problems(self) -> list[str]:
        """One sentence for each plugin, or part of one, that was left out."""
        for hook in HOOKS:
            self._entries(hook)
        return [message for _, message in self._problems]

    def add(self, plugin: Any) -> None:
        """Register a class or an object with hooks, replacing its earlier self."""
        name, provider = self._identify(plugin)
        earlier = self._manager.get_plugin(name)
        hooks = self._hooks_of(provider, name)
        for hook in hooks:
            self._vet(hook, provider, name)
        if earlier is not None:
            self._manager.unregister(name=name)
        self._attach(provider, name)
        self._forget(name)

    def remove(self, plugin: Any) -> None:
        """Undo `add`, given what was added or the name of something that it provides."""
        if isinstance(plugin, str):
            owners = [
                e.plugin for h in HOOKS for e in self._entries(h).values() if e.item.name == plugin
            ]
            name = owners[0] if owners else plugin
        else:
            name = self._name_of(plugin)
        if self._manager.get_plugin(name) is None or not name.startswith(("class ", "module ")):
            raise PluginError(f"{plugin!r} was not added with register(), so it cannot be removed.")
        self._manager.unregister(name=name)
        self._forget(name)

    def on_change(self, listener: Callable[[], None]) -> None:
        """Call a bound method after each `add` or `remove`, for as long as its object lives."""
        ticket = next(self._tickets)
        self._listeners[ticket] = weakref.WeakMethod(
            listener, lambda _: self._listeners.pop(ticket, None)
        )

    @staticmethod
    def _name_of(plugin: Any) -> str:
        if inspect.isclass(plugin) and issubclass(plugin, Extension):
            return f"class {plugin.__module__}: {plugin._kind} {plugin._key()}"
        return f"module {getattr(plugin, '__name__', type(plugin).__name__)}"

    def _identify(self, plugin: Any) -> tuple[str, Any]:
        """The name to hold a plugin under, and an object that carries its hooks."""
        if isinstance(plugin, Extension):
            kind = type(plugin).__name__
            raise PluginError(f"Register the class, {kind}, not an instance of it.")
        name = self._name_of(plugin)
        if name.startswith("class "):
            rival = self._entries(plugin._hook).get(plugin._key())
            if rival and rival.plugin == name and rival.item.__name__ != plugin.__name__:
                self.warn(f"{plugin.__name__} replaces {rival.item.__name__} as {plugin.name!r}.")
            return name, _Provider(**{plugin._hook: specs.hookimpl(lambda: [plugin])})
        if inspect.isfunction(plugin):
            return name, _Provider(**{plugin.__name__: plugin})
        return name, plugin

    def _hooks_of(self, provider: Any, name: str) -> dict[str, Callable[[], Any]]:
        """The provider's hook functions. pluggy alone would accept a misspelt one silently."""
        hooks = {}
        for attribute in dir(provider):
            options = self._manager.parse_hookimpl_opts(provider, attribute)
            if options is None:
                continue
            hook = options.get("specname") or attribute
            if hook not in HOOKS:
                raise PluginError(
                    f"Plugin {name!r} has no such hook as {hook!r}. {suggestion(hook, HOOKS)}"
                )
            function = getattr(provider, attribute)
            if inspect.signature(function).parameters:
                raise PluginError(f"Plugin {name!r}: {hook} takes no arguments.")
            hooks[hook] = function
        if not hooks:
            raise PluginError(
                f"Plugin {name!r} provides nothing: give a subclass of Method, Correlation, "
                "WeatherReader, Chart or Example, or a module with functions marked @hookimpl."
            )
        return hooks

    def _attach(self, provider: Any, name: str) -> None:
        self._hooks_of(provider, name)
        if not self._manager.is_registered(provider):
            self._manager.register(provider, name)

    def _vet(self, hook: str, provider: Any, name: str) -> None:
        """Raise, before anything changes, what `_entries` would only report."""
        others = {key: e for key, e in self._entries(hook).items() if e.plugin != name}
        for item in _call(hook, self._hooks_of(provider, name)[hook], name):
            _admit(hook, item, name, others)

    def _entries(self, hook: str) -> dict[str, _Entry]:
        if hook not in self._found:
            found: dict[str, _Entry] = {}
            for impl in getattr(self._manager.hook, hook).get_hookimpls():
                self._gather(hook, impl, found)
            self._found[hook] = found
        return self._found[hook]

    def _gather(self, hook: str, impl: pluggy.HookImpl, found: dict[str, _Entry]) -> None:
        try:
            items = _call(hook, impl.function, impl.plugin_name)
        except PluginError as error:
            self._report(impl.plugin_name, str(error))
            return
        for item in items:
            try:
                _admit(hook, item, impl.plugin_name, found)
            except PluginError as error:
                self._report(impl.plugin_name, str(error))

    def _report(self, plugin: str, message: str) -> None:
        if (plugin, message) not in self._problems:
            self._problems.append((plugin, message))
            self.warn(message)

    @staticmethod
    def warn(message: str) -> None:
        """Tell the user of a plugin's trouble without stopping anything."""
        warnings.warn(message, PluginWarning, stacklevel=3)

    def _forget(self, plugin: str) -> None:
        self._found.clear()
        self._problems = [problem for problem in self._problems if problem[0] != plugin]
        for reference in list(self._listeners.values()):
            if (listener := reference()) is not None:
                listener()


class _Provider(types.SimpleNamespace):
    """Carries one hook function. pluggy tells plugins apart by equality."""

    __eq__ = object.__eq__
    __hash__ = object.__hash__  # type: ignore[assignment]


def _call(hook: str, function: Callable[[], Any], plugin: str) -> list[Any]:
    try:
        returned = function()
        return [returned] if inspect.isclass(returned) else list(returned or ())
    except Exception as error:
        raise PluginError(f"Plugin {plugin!r} failed in {hook}: {describe(error)}") from error


def _admit(hook: str, item: Any, plugin: str, found: dict[str, _Entry]) -> None:
    if not (inspect.isclass(item) and issubclass(item, Extension) and item._hook == hook):
        raise PluginError(
            f"Plugin {plugin!r}: {hook} returned {item!r}, which is not a class of its kind."
        )
    if fault := item._fault():
        raise PluginError(f"Plugin {plugin!r}: {fault}.")
    rival = found.get(item._key())
    if rival is not None and rival.item is not item:
        raise PluginError(
            f"Plugin {plugin!r}: {item.__name__} takes the {item._kind} name {item.name!r}, "
            f"which belongs to {rival.plugin!r}. Give it a name of its own."
        )
    found.setdefault(item._key(), _Entry(plugin, item))


def describe(error: BaseException) -> str:
    """An exception as the last line of its traceback."""
    return f"{type(error).__name__}: {error}"


_current: Plugins | None = None


def plugins() -> Plugins:
    """The process's plugins, loaded on first use."""
    global _current
    if _current is None:
        # Set first: a plugin may ask for another while it is being imported.
        _current = Plugins()
        _current.load_installed()
        _current._found.clear()
    return _current
