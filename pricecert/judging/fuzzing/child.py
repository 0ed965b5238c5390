"""The process in which a user's function runs. It answers pickled requests until its input ends."""

import os
import pickle
import sys
from base64 import b64encode
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import find_spec, module_from_spec, spec_from_loader
from pathlib import Path
from types import ModuleType
from typing import Any

from pricecert.judging.fuzzing.answers import Failure, call, describe, signature_trouble
from pricecert.judging.fuzzing.namesakes import prefer_namesakes
from verifier.errors import InputError, quote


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
    aliases = prefer_namesakes([str(root), str(source.parent), os.getcwd()])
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
