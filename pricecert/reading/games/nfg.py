"""Gambit's strategic-form file, with a list of payoffs or a list of outcomes."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NoReturn

from pricecert.reading.problems import Problem, counted
from pricecert.reading.text import line_at
from verifier.errors import InputError, quote
from verifier.kinds.nash.game import Game, check_size
from verifier.model.numbers import parse_number

Pair = tuple[Fraction, Fraction]

# Commas only separate. A lone quotation mark is a string that never ends.
_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|["{}]|[^\s,"{}]+', re.DOTALL)


class _Tokens:
    """`next` is the token to come, or "" at the end of the file."""

    def __init__(self, text: str) -> None:
        self._text, self._matches = text, _TOKEN.finditer(text)
        self.next, self._offset = "", 0
        self.take()

    def take(self) -> str:
        token, match = self.next, next(self._matches, None)
        self.next, self._offset = (match[0], match.start()) if match else ("", self._offset)
        if self.next == '"':
            self.refuse("this quotation mark is never closed")
        return token

    def refuse(self, cause: str) -> NoReturn:
        raise Problem(cause, line_at(self._text, self._offset))

    def expected(self, what: str) -> NoReturn:
        self.refuse(f"expected {what}, not {quote(self.next) if self.next else 'the end of the file'}")

    def word(self, what: str, *choices: str) -> None:
        if self.next not in choices:
            self.expected(what)
        self.take()

    def string(self, what: str) -> str:
        if not self.next.startswith('"'):
            self.expected(f"{what} in quotation marks")
        return re.sub(r'\\(["\\])', r"\1", self.take()[1:-1])

    def strings(self, what: str) -> tuple[str, ...]:
        self.word(f"'{{' and then {what}", "{")
        names = []
        while self.next != "}":
            names.append(self.string(f"'}}' or {what}"))
        self.take()
        return tuple(names)

    def whole(self, what: str, most: int = 10**9) -> int:
        if not re.fullmatch("[0-9]{1,9}", self.next) or int(self.next) > most:
            self.expected(what)
        return int(self.take())

    def payoffs(self, what: str) -> Pair:
        return self._number(f"the first player's payoff {what}"), self._number(f"the second player's payoff {what}")

    def _number(self, what: str) -> Fraction:
        if self.next in ("", "{", "}"):
            self.expected(what)
        try:
            value = parse_number(self.next)
        except InputError as error:
            self.refuse(f"{what}: {error}")
        self.take()
        return value


def read_nfg(text: str) -> Game:
    tokens = _Tokens(text)
    tokens.word("NFG", "NFG")
    tokens.word("the format's version, 1", "1")
    tokens.word("R or D", "R", "D")
    tokens.string("the game's title")
    if (players := len(tokens.strings("the players' names"))) != 2:
        raise Problem(f"the game has {counted(players, 'player')}; the reduction takes two-player games only", 1)
    tokens.word("'{' and then the strategies", "{")
    rows, columns = _strategies(tokens), _strategies(tokens)
    tokens.word("'}' after the strategies of two players", "}")
    if tokens.next.startswith('"'):
        tokens.take()  # a comment
    # The first player's strategy changes fastest.
    places = [f"for row {i + 1}, column {k + 1}" for k in range(len(columns)) for i in range(len(rows))]
    cells = list(_outcomes(tokens, places) if tokens.next == "{" else map(tokens.payoffs, places))
    if tokens.next:
        tokens.expected(f"the end of the file after all cells of a {len(rows)} × {len(columns)} game")
    a, b = (tuple(payoffs[i :: len(rows)] for i in range(len(rows))) for payoffs in zip(*cells, strict=True))
    return Game(a, b, rows, columns)


def _strategies(tokens: _Tokens) -> tuple[str, ...]:
    """One player's strategies, given by name or by count."""
    names = tokens.strings("the strategies' names") if tokens.next == "{" else None
    count = tokens.whole("a player's strategies or their number") if names is None else len(names)
    try:
        check_size(count)
    except InputError as error:
        tokens.refuse(str(error))
    return names or tuple(str(k + 1) for k in range(count))


def _outcomes(tokens: _Tokens, places: list[str]) -> Iterator[Pair]:
    """A list of outcomes, then each cell's position in it. The outcome 0 pays nothing."""
    outcomes = [(Fraction(0), Fraction(0))]
    tokens.take()
    while tokens.next != "}":
        tokens.word("an outcome or '}'", "{")
        tokens.string("the outcome's name")
        outcomes.append(tokens.payoffs(f"in outcome {len(outcomes)}"))
        tokens.word("'}' after two payoffs", "}")
    tokens.take()
    last = len(outcomes) - 1
    for place in places:
        yield outcomes[tokens.whole(f"an outcome from 0 to {last} {place}", last)]
