"""Two-player games: Gambit's .nfg in both forms, and two matrices in JSON or from Python."""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from pricecert.reading.games.nfg import read_nfg
from pricecert.reading.options import DEFAULTS, Options
from pricecert.reading.problems import Place, Problem, counted, listed, naming
from pricecert.reading.strict_json import Route, line_of, parse_json
from pricecert.reading.text import file_name, read_text
from pricecert.reading.values import exact
from verifier.errors import InputError, quote
from verifier.format.files import PathLike
from verifier.kinds.nash.game import Game, Payoffs, check_size

MAX_CHARACTERS = 10_000_000

Locate = Callable[[Route], Place]


def read_game(path: PathLike, options: Options = DEFAULTS) -> Game:
    """The content tells the format, whatever the file is called."""
    text = read_text(path, options)
    with naming(file_name(path)):
        if len(text) > MAX_CHARACTERS:
            raise Problem(f"a game file has at most {MAX_CHARACTERS:,} characters")
        if re.match(r"\s*NFG\b", text):
            return read_nfg(text)
        if re.match(r"\s*EFG\b", text):
            raise Problem("this game is in extensive form; save its strategic form as an .nfg file", 1)
        if not re.match(r"\s*[\[{]", text):
            raise Problem('not a game: expected a Gambit file that starts with NFG, or JSON with "A" and "B"', 1)
        data = parse_json(text)
        game = _two_matrices(data, lambda route: line_of(text, route))
    if isinstance(data, list) and game.shape[1] == 2:
        options.warn_about(
            path, 'read as the two matrices [A, B], not as a table of payoff pairs; {"A": ..., "B": ...} says so'
        )
    return game


def game_from_data(data: Any) -> Game:
    """From `(A, B)` or `{"A": A, "B": B}`, where a matrix is a list of rows or an array."""
    with naming(""):
        return _two_matrices(data, lambda route: None)


def _two_matrices(data: Any, locate: Locate) -> Game:
    keys: Sequence[str | int] = ("A", "B")
    if not isinstance(data, Mapping):
        data, keys = _items(data, "a game must be two matrices, A and B", locate, ()), (0, 1)
        if len(data) != 2:
            raise Problem(f"a game must be two matrices, A and B, but this lists {len(data):,}", locate(()))
    elif set(data) != set(keys):
        raise Problem(
            "a game has the keys 'A' and 'B', for the payoffs of the row player and the column player; "
            f"this has {listed(map(str, data)) or 'none'}",
            locate(()),
        )
    a = _matrix(data[keys[0]], "A", keys[0], locate)
    return Game.numbered(a, _matrix(data[keys[1]], "B", keys[1], locate, like=a))


def _matrix(value: Any, name: str, key: str | int, locate: Locate, like: Payoffs | None = None) -> Payoffs:
    rows = _items(value, f"{name} must be a list of rows", locate, (key,))
    if like is not None and len(rows) != len(like):
        raise Problem(f"{name} has {counted(len(rows), 'row')}, but A has {len(like)}", locate((key,)))
    matrix: list[tuple[Fraction, ...]] = []
    route: Route = (key,)
    try:
        check_size(len(rows))
        for i, row in enumerate(rows):
            route, where = (key, i), f"row {i + 1} of {name}"
            cells = _items(row, f"{where} must be a list of payoffs", locate, route)
            if (model := like or matrix) and len(cells) != len(model[0]):
                raise InputError(f"{where} has {counted(len(cells), 'payoff')}, but row 1 of A has {len(model[0])}")
            check_size(len(cells))
            payoffs = []
            for k, cell in enumerate(cells):
                route = (key, i, k)
                payoffs.append(exact(cell, f"{where}, column {k + 1}"))
            matrix.append(tuple(payoffs))
    except InputError as error:
        raise Problem(str(error), locate(route)) from None
    return tuple(matrix)


def _items(value: Any, demand: str, locate: Locate, route: Route) -> Sequence[Any]:
    if hasattr(value, "to_numpy"):  # iterating over a data frame would give its column names
        value = value.to_numpy()
    if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0:
        return list(value)
    raise Problem(f"{demand}, not {quote(value)}", locate(route))
