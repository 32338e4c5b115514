"""Timing that other work on the machine disturbs as little as it can."""

import os
import platform
import re
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from time import perf_counter


def best(*works: Callable[[], object], rounds: int = 7) -> list[float]:
    """The least seconds that each takes. They run in turn, after one round to warm up."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, taken in zip(works, times, strict=True):
            start = perf_counter()
            work()
            taken.append(perf_counter() - start)
    return [min(taken[1:]) for taken in times]


def in_new_process(code: str) -> str:
    """What some Python prints when run by itself."""
    root = Path(__file__).parents[1]
    # An installed package has its bytecode cached, so a checkout is allowed the same.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    return subprocess.check_output(
        [sys.executable, "-c", code], text=True, cwd=root, env=environment
    )


def peak_memory() -> int:
    """The most bytes that this process has had resident."""
    # On Linux, getrusage would count the parent process too.
    with suppress(OSError):
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def hardware() -> str:
    """The processor and the versions that matter."""
    name = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        name = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    packages = ", ".join(f"{each} {version(each)}" for each in ("numpy", "NREL-PySAM"))
    return (
        f"{name}, {os.cpu_count()} cores, {platform.system()}; "
        f"Python {platform.python_version()}, {packages}."
    )
