"""Lets a user's solver import its own `algorithms` or `verifier`, though our packages have those names too."""

import builtins
import sys
from collections.abc import Mapping
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import spec_from_file_location
from types import ModuleType
from typing import Any

_SHARED_NAMES = ("algorithms", "verifier")
_OUR_PACKAGES = (*_SHARED_NAMES, "pricecert", "proofs_checks")


class _AliasFinder:
    def __init__(self, specs: dict[str, ModuleSpec]) -> None:
        self._specs = specs

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return self._specs.get(name)


def prefer_namesakes(folders: list[str]) -> dict[str, str]:
    """From now on, an import by anyone but us finds the module in these folders. Returns the alias that each gets."""
    aliases, specs = {}, {}
    for name in _SHARED_NAMES:
        ours, theirs = import_module(name), PathFinder.find_spec(name, folders)
        if theirs is not None and theirs.origin != ours.__file__:
            aliases[name] = alias = f"_own_{name}"
            spec = (theirs.origin and spec_from_file_location(alias, theirs.origin)) or ModuleSpec(alias, None)
            found = theirs.submodule_search_locations
            spec.submodule_search_locations = None if found is None else list(found)
            specs[alias] = spec
    plain_import = builtins.__import__

    def redirected(
        name: str, globals: Mapping[str, Any] | None = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> ModuleType:
        top, dot, rest = name.partition(".")
        if not level and top in aliases and (globals or {}).get("__name__", "").partition(".")[0] not in _OUR_PACKAGES:
            name = aliases[top] + dot + rest
        return plain_import(name, globals, locals, fromlist, level)

    if aliases:
        sys.meta_path.insert(0, _AliasFinder(specs))
        builtins.__import__ = redirected
    return aliases
