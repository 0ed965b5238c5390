"""Names as a page or a table prints them."""

from collections.abc import Sequence

_NAMES_LISTED = 8


def readable(name: str) -> str:
    """An id in full, with escapes for whatever would be invisible or would reorder the line."""
    return name if name.isprintable() and name.strip() else repr(name)


def listed(names: Sequence[str]) -> str:
    shown = ", ".join(map(readable, names[:_NAMES_LISTED]))
    return shown + (f" and {len(names) - _NAMES_LISTED:,} more" if len(names) > _NAMES_LISTED else "")


def side_name(optimistic: bool) -> str:
    return "Optimistic" if optimistic else "Pessimistic"
