"""The process in which a user's function runs. It answers pickled requests until its input ends."""

import builtins
import os
import pickle
import sys
from base64 import b64encode
from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec, module_from_spec, spec_from_file_location, spec_from_loader
from pathlib import Path
from types import ModuleType
from typing import Any

from pricecert.judging.fuzzing.replies import Failure, call, describe, signature_trouble
from verifier.errors import InputError, quote

_SHARED_NAMES = ("algorithms", "verifier")
_OUR_PACKAGES = (*_SHARED_NAMES, "pricecert", "proofs_checks")


def serve(source: Path, function: str, best_price: bool) -> None:
    """The first reply is None, or why the function cannot be loaded."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # From here on, nothing that the function reads or prints touches our pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.argv = [str(source)]

    def reply(message: object) -> None:
        replies.write(b64encode(pickle.dumps(message)) + b"\n")
        replies.flush()

    try:
        solver = _load(source, function)
    except BaseException as error:
        return reply(str(error) if type(error) is InputError else f"cannot import: {describe(error, source)}")
    reply(signature_trouble(solver, best_price))
    while requests.peek(1):
        instance, price = pickle.load(requests)
        try:
            outcome = call(solver, instance, price)
        except BaseException as error:
            outcome = Failure("exception", f"the function raised {describe(error, source)}")
        reply(outcome)


def _load(source: Path, function: str) -> Callable[..., object]:
    found: Any = _import(source)
    for name in function.split("."):
        if not hasattr(found, name):
            raise InputError(f"defines no function {quote(function)}")
        found = getattr(found, name)
    if not callable(found):
        raise InputError(f"{quote(function)} is not a function")
    return found


def _import(source: Path) -> ModuleType:
    """As a module of its package if it is in one, and with its neighbours importable."""
    root = source.parent
    packages: list[str] = []
    while (root / "__init__.py").is_file() and root.name.isidentifier():
        root, packages = root.parent, [root.name, *packages]
    name = source.stem
    aliases = _prefer_own_packages([str(root), str(source.parent), os.getcwd()])
    if packages:
        packages[0] = aliases.get(packages[0], packages[0])
        sys.path.insert(0, str(root))
        sys.path.append(str(source.parent))
        import_module(".".join(packages))
        name = ".".join([*packages, name.replace(".", "_")])
    elif "." in name or name in sys.modules or find_spec(name):
        # A file called numpy.py must not stand in for the library.
        sys.path.append(str(root))
        name = "_pricecert_target"
    else:
        sys.path.insert(0, str(root))
    sys.path.append(os.getcwd())
    loader = SourceFileLoader(name, str(source))
    spec = spec_from_loader(name, loader)
    if spec is None:
        raise InputError("cannot import")
    module = sys.modules[name] = module_from_spec(spec)
    loader.exec_module(module)
    return module


class _AliasFinder:
    def __init__(self, specs: dict[str, ModuleSpec]) -> None:
        self._specs = specs

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return self._specs.get(name)


def _prefer_own_packages(folders: list[str]) -> dict[str, str]:
    """Let the solver import its own `algorithms` or `verifier` from these folders. Returns the alias that each gets."""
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
