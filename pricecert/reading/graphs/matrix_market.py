"""Matrix Market. SciPy's reader is not used, since it rounds to floats and keeps no line numbers."""

import re
from collections.abc import Iterator

from pricecert.reading.cells import whole_number
from pricecert.reading.network import MAX_DECLARED, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.text import numbered_lines
from verifier.model.instance import MAX_AGENTS, MAX_INFLUENCES

_BANNER = re.compile(
    r"\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern)"
    r"\s+(general|symmetric|hermitian|skew-symmetric)\b",
    re.IGNORECASE,
)


def read_matrix_market(text: str, origin: str, options: Options) -> Network:
    if not (banner := _BANNER.match(text)):
        raise Problem("expected a real matrix, as in '%%MatrixMarket matrix coordinate real general'", 1)
    layout, field, symmetry = map(str.lower, banner.groups())
    network = Network(origin, f"Matrix Market ({symmetry}, row influences column)", options)
    network.weight_from, network.labelled = None if field == "pattern" else "the entries", False
    network.repeats_add_up = True
    rows = ((at, words) for at, line in numbered_lines(text) if (words := line.split()) and words[0][0] != "%")
    start, sizes = next(rows, (1, []))
    size, count = _sizes(sizes, layout, symmetry, start)
    if size > max(MAX_DECLARED, 2 * text.count("\n")):
        raise Problem(
            f"{size:,} agents are past the limit of {MAX_DECLARED:,} that a file may declare but not use", start
        )
    network.add_numbered_agents(size, 1, start)
    positions, found = _array_positions(size, symmetry), 0
    width = 1 if layout == "array" else 2 if field == "pattern" else 3
    for found, (line, words) in enumerate(rows, 1):
        if found > count:
            raise Problem(f"there are more entries than the {count:,} that line {start} promises", line)
        if len(words) != width:
            raise Problem(f"an entry of this matrix has {width} values, not {len(words)}", line)
        if layout == "array":
            row, column = next(positions)
        else:
            row, column = (whole_number(word, "an index", 1, size, line) - 1 for word in words[:2])
        weight = "1" if field == "pattern" else words[-1]
        network.add_entry(row, column, weight, line, symmetry in ("symmetric", "hermitian"))
        if symmetry == "skew-symmetric" and row != column:
            network.add_entry(column, row, -network.weights[network.code(weight, line)], line)
    if found < count:
        raise Problem(f"{count:,} entries are promised, but there are {found:,}; is the file cut off?", start)
    return network


def _sizes(words: list[str], layout: str, symmetry: str, line: int) -> tuple[int, int]:
    """The number of agents, and of entries."""
    if len(words) != (2 if layout == "array" else 3):
        raise Problem("expected the numbers of rows, of columns and, for coordinates, of entries", line)
    rows, columns = (whole_number(word, "a matrix's size", 1, MAX_AGENTS, line) for word in words[:2])
    if rows != columns:
        raise Problem(f"the matrix is {rows:,} by {columns:,}, but a network's is square", line)
    if layout == "coordinate":
        return rows, whole_number(words[2], "the number of entries", 0, MAX_INFLUENCES, line)
    below = rows * (rows - 1) // 2
    return rows, {"general": rows * rows, "skew-symmetric": below}.get(symmetry, below + rows)


def _array_positions(size: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """An array runs down its columns, and a symmetric one holds only its lower triangle."""
    for column in range(size):
        first = {"general": 0, "skew-symmetric": column + 1}.get(symmetry, column)
        yield from ((row, column) for row in range(first, size))
