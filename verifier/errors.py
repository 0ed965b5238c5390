"""Trusted: the ways in which a run ends without a verified answer."""


class Error(Exception):
    """Base of everything that pricecert raises on purpose."""


class Refuted(Error):
    """A claim is false, or a certificate does not prove it."""


class InputError(Error):
    """A file, a value or an option is wrong."""


class Undecided(Error):
    """A limit was reached. Nothing is claimed."""


def quote(text: object) -> str:
    """Someone else's text for a message: short, and with control characters escaped."""
    if not isinstance(text, str):
        return f"a value of type {type(text).__name__}"
    return repr(text if len(text) <= 60 else text[:57] + "...")
