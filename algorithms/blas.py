"""One BLAS thread while we work. Our matrices are small, and its idle threads would spin on another solve's core."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

_lock = threading.Lock()
_users = 0
_shared_counts: dict[Any, int] = {}  # the caller's, for libraries that have one count for the whole process


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Afterwards each library has the caller's count again, even if several Python threads were in such a block.

    It reaches only the libraries that are loaded. SciPy's loads late, so code that calls it enters a block of its own.
    """
    global _users
    own_counts: dict[Any, int] = {}
    try:
        with _lock:
            _users += 1
            for library in _libraries(len(sys.modules)):
                if (count := library.num_threads or 1) > 1:
                    is_shared = library.internal_api == "openblas" and library.threading_layer != "openmp"
                    (_shared_counts if is_shared else own_counts)[library] = count
                    _set(library, 1)
        yield
    finally:
        with _lock:
            _users -= 1
            for counts in [own_counts] if _users else [own_counts, _shared_counts]:
                while counts:
                    _set(*counts.popitem())


@lru_cache(1)
def _libraries(modules: int) -> list[Any]:
    """The search takes milliseconds, so it is repeated only once the number of imported modules has changed."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas").lib_controllers


def _set(library: Any, count: int) -> None:
    library.set_num_threads(count)
    if hasattr(library, "clear_controlling_thread"):  # or some versions of threadpoolctl ignore all other threads
        library.clear_controlling_thread()
