"""Names that are served on demand: old import paths, from moved.toml, and the toolkit's names."""

import sys
import tomllib
from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

MOVED: dict[str, str] = tomllib.loads(Path(__file__).with_name("moved.toml").read_text(encoding="utf-8"))
"""Each released module of gearlib that is gone, and the modules that now hold its names."""


def old_submodules(package: str) -> Callable[[str], ModuleType]:
    """A package's `__getattr__`, so that `gearlib.methods.search` still works after a bare `import gearlib`."""

    def find(name: str) -> ModuleType:
        if f"{package}.{name}".removeprefix("gearlib.") not in MOVED:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return find


def on_demand(package: str, homes: Mapping[str, str]) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """A package's `__getattr__` and `__dir__`, which import each name from its home when it is first asked for.

    A home is a module, relative to the package. A name whose home is `"." + name` is that module itself.
    """

    def find(name: str) -> Any:
        if name not in homes:
            return old_submodules(package)(name)
        home = import_module(homes[name], package)
        return home if homes[name] == f".{name}" else getattr(home, name)

    def names() -> list[str]:
        return sorted({*vars(sys.modules[package]), *homes})

    return find, names


class OldPaths:
    """For `sys.meta_path`: finds and loads the modules of a package that have `moved`, as in `MOVED`."""

    def __init__(self, package: str, moved: Mapping[str, str]) -> None:
        self._package = package
        self._moved = moved

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != self._package or old not in self._moved:
            return None
        is_package = any(path.startswith(f"{old}.") for path in self._moved)
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = old_submodules(module.__name__)
        for home in reversed(self._moved[module.__name__.partition(".")[2]].split()):
            names = vars(import_module(f"{self._package}.{home}"))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})


sys.meta_path.append(OldPaths("gearlib", MOVED))
