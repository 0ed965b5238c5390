"""Text to a table: the delimiter, quotation marks and comments."""

import csv
import re
from collections.abc import Iterator
from itertools import islice, takewhile

from pricecert.reading.cells import counts_rows, is_number, is_whole
from pricecert.reading.headings import heads_edges
from pricecert.reading.options import DELIMITERS, Options
from pricecert.reading.problems import Problem, counted
from pricecert.reading.tables.table import HEAD_ROWS, IsHeader, Row, Table, trimmed
from pricecert.reading.text import numbered_lines

_MARKS = ("#", "%")
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_ATTRIBUTES = re.compile(r"""\{(?:\s*['"]|\}$)""")  # the start of NetworkX's {'weight': 1}
_MARKED_ROW = re.compile(r"^[ \t]*[#%][^\s#%].*", re.MULTILINE)
_RULE = re.compile(r"[-+|: ─┼┬┌┐├┤]*[-─]{2} ?[+|┼┬] ?:?[-─]{2}[-+|: ─┼┬┌┐├┤]*")  # between the rows of a drawn table
_END_COMMENT = re.compile(r"\s#(?:\s|$)")
_SPACES_WITH_DECIMAL_COMMA = re.compile(r"[^\s,]+ +[^\s,]+ +-?[0-9]+(,[0-9]+)?")


def text_table(text: str, origin: str, options: Options, is_header: IsHeader) -> Table:
    delimiter = DELIMITERS.get(options.delimiter or "", options.delimiter)
    if hint := _EXCEL_HINT.match(text):
        text, delimiter = text[hint.end() :], delimiter or hint[1]
    remarks = list(islice(takewhile(lambda row: _is_marked(row[1]), _filled_lines(text)), HEAD_ROWS))
    rows = (row for row in _filled_lines(text) if options.comments is False or not _is_marked(row[1]))
    sample = list(islice(rows, HEAD_ROWS))
    _refuse_drawn_table(sample[:4], text)
    delimiter = delimiter or _delimiter([line for _, line in sample or remarks], is_header)
    name = next((name for name, mark in DELIMITERS.items() if mark == delimiter), delimiter)
    reader = _Rows(text, delimiter, options.comments is False)
    mark = "," if delimiter == ";" else "."
    table = Table(origin, options, f"{name}-separated", reader.scan, mark, text=text, delimiter=delimiter)
    if options.header is not False and options.format not in ("adjacency", "sif"):
        _allow_for_row_names(reader, all(line.startswith('"') for _, line in sample), is_header)
    if options.comments is not False:
        table.remarks = [line.strip() for _, line in remarks]
        _sort_out_marked_lines(table, reader, remarks, is_header)
    return table


def _filled_lines(text: str) -> Iterator[tuple[int, str]]:
    return (row for row in numbered_lines(text) if row[1].strip())


def _refuse_drawn_table(top: list[tuple[int, str]], text: str) -> None:
    ruled = [number for number, line in top if len(line) < 2000 and _RULE.fullmatch(line)]
    if ruled or re.search(r"\n\([0-9]+ rows?\)\s*$", text[-100:]):
        cause = "this table is laid out for the eye, as by psql, mysql or Markdown, and is not read"
        raise Problem(
            f"{cause}; export it as CSV (in psql, with `\\copy` or `\\pset format csv`)", min(ruled, default=None)
        )


def _is_marked(line: str) -> bool:
    return line.lstrip().startswith(_MARKS)


def _delimiter(lines: list[str], is_header: IsHeader) -> str:
    return _revealing_a_header(lines, is_header) or _between_people(lines) or _in_most_lines(lines)


def _revealing_a_header(lines: list[str], is_header: IsHeader) -> str | None:
    for delimiter in DELIMITERS.values():
        rows = [line.split(None if delimiter == " " else delimiter, HEAD_ROWS) for line in lines]
        for words, below in zip(rows, [*rows[1:], *rows[-1:]], strict=True):
            # A title such as "Flows from north to south" has the words of a header, but not its shape.
            fits = len(below) == len(words) if delimiter == " " else len(below) > 1
            if len(words) > 1 and fits and is_header([word.strip().strip('"') for word in words]):
                return delimiter
    # A single column may hold commas and spaces.
    return "\t" if any(is_header([line.strip().strip('"')]) for line in lines) else None


def _between_people(lines: list[str]) -> str | None:
    """Under a first line such as `user,friends`, the cells may hold other delimiters."""
    for delimiter in "\t;|," if lines else "":
        if delimiter in lines[0] and delimiter in lines[-1] and heads_edges(lines[0].split(delimiter, HEAD_ROWS)):
            return delimiter
    return None


def _in_most_lines(lines: list[str]) -> str:
    """The first delimiter that most lines hold outside quotation marks."""
    bare = [re.sub(r'"[^"]*"|\{.*', "_", line.rstrip()[:10_000]) for line in lines]
    bare = [re.sub(r"([,;])\s+", r"\1", _END_COMMENT.split(line)[0]) for line in bare]
    if all(_SPACES_WITH_DECIMAL_COMMA.fullmatch(line) for line in bare):
        return " "
    for delimiter in DELIMITERS.values():
        if 2 * sum(delimiter in line for line in bare) >= len(bare):
            return " " if delimiter == "\t" and _are_aligned_numbers(bare) else delimiter
    return next((mark for mark in DELIMITERS.values() if any(mark in line for line in bare)), " ")


def _are_aligned_numbers(lines: list[str]) -> bool:
    """Whether tabs and spaces alike divide numbers."""
    mixed = any(re.search(r"\S +\S", line) for line in lines)
    return mixed and all(is_number(word) for line in lines for word in line.split())


class _Rows:
    def __init__(self, text: str, delimiter: str, marks_are_text: bool) -> None:
        self.text, self.delimiter, self.marks_are_text = text, delimiter, marks_are_text
        self.short_header = 0  # the line of a header that has no cell above the row names
        self.promoted: dict[int, list[str]] = {}  # the marked lines that are rows after all

    def scan(self) -> Iterator[Row]:
        lines, delimiter = numbered_lines(self.text), self.delimiter
        for number, line in lines:
            if not ('"' in line or "{" in line or "#" in line or "%" in line):  # most lines, so the quickest way
                cells = line.split() if delimiter == " " else [text.strip() for text in line.split(delimiter)]
            elif not self.marks_are_text and _is_marked(line):
                cells = self.promoted.get(number, [])
            else:
                cells = self.split(number, line, lines)
            if cells and (cells[-1] or trimmed(cells)):
                yield number, ["", *cells] if number == self.short_header else cells

    def split(self, number: int, line: str, later: Iterator[tuple[int, str]] | None = None) -> list[str]:
        """The cells of a line. A quoted cell may go on in the `later` lines."""
        if "{" in line and (start := _ATTRIBUTES.search(line)) and line.rstrip().endswith("}"):
            return [*self._cells(number, line[: start.start()], None), line[start.start() :].rstrip()]
        return self._cells(number, line, later)

    def _cells(self, number: int, line: str, later: Iterator[tuple[int, str]] | None) -> list[str]:
        if self.delimiter == " ":
            if '"' in line:
                return [bare or quoted.replace('""', '"').strip() for quoted, bare in _WORD.findall(line)]
            return (_END_COMMENT.split(line)[0] if "#" in line else line).split()
        cells = self._quoted(number, line, later) if '"' in line else line.split(self.delimiter)
        return trimmed(list(map(str.strip, cells)))

    def _quoted(self, number: int, line: str, later: Iterator[tuple[int, str]] | None) -> list[str]:
        def feed() -> Iterator[str]:
            yield line + "\n"
            if later is not None:
                yield from (more + "\n" for _, more in later)
                raise Problem("a quotation mark is never closed", number)

        try:
            return next(csv.reader(feed(), delimiter=self.delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise Problem(f"cannot split the row ({error}); is a quotation mark missing?", number) from None


def _allow_for_row_names(reader: _Rows, quoted: bool, is_header: IsHeader) -> None:
    """R's write.table starts each row with its name, and writes no heading above the names."""
    head = list(islice(reader.scan(), HEAD_ROWS))
    if len(head) < 2 or len(top := head[0][1]) < 2 or any(map(is_number, top)):
        return
    below = [cells for _, cells in head[1:]]
    names = [cells[0] for cells in below]
    if {len(cells) for cells in below} != {len(top) + 1} or len(set(names)) < len(names):
        return
    # Unquoted numbers are no evidence: a decimal comma, or a weight with no heading, also makes rows wider.
    worded = counts_rows(names) and not any(is_number(cells[1]) for cells in below)
    if worded or (quoted and (all(map(is_whole, names)) or is_header(top))):
        reader.short_header = head[0][0]


def _sort_out_marked_lines(table: Table, reader: _Rows, remarks: list[tuple[int, str]], is_header: IsHeader) -> None:
    """A line that starts with `#` or `%` may be the header, or a row whose first name starts so."""
    head = list(islice(reader.scan(), HEAD_ROWS))
    header = next((row for row in head if is_header(row[1])), None)
    if header is None and table.options.header is not False:
        for number, line in remarks:
            words = reader.split(number, line.strip().lstrip("#%"))
            if is_header(words) and (not head or len(words) == len(head[0][1])):
                reader.promoted = {number: words}
                header = number, words
    if table.options.comments or not (model := header if not head else head[-1]):
        return
    alike = dict(_marked_rows(reader, model, header))
    if not alike:
        return
    found = f"{counted(len(alike), 'line')} starting with # or % (the first: line {min(alike)})"
    if header is None:
        table.warn(f"skipped {found} that could be rows; --no-comments reads them")
    else:
        reader.promoted |= alike
        table.warn(f"read {found} as rows; a space after the mark makes a line a comment")


def _marked_rows(reader: _Rows, model: Row, header: Row | None) -> Iterator[Row]:
    """The marked lines under the header that have no space after the mark, and a row's shape."""
    number, offset = 1, 0
    last = max(map(reader.text.rfind, _MARKS))
    end = reader.text.find("\n", last) % (len(reader.text) + 1) if last >= 0 else 0  # no need to search further
    numeric = [at for at, text in enumerate(model[1]) if at and is_number(text)]
    for match in _MARKED_ROW.finditer(reader.text, 0, end):
        number, offset = number + reader.text.count("\n", offset, match.start()), match.start()
        if header is None or number > header[0]:
            cells = reader.split(number, match[0])
            fits = len(cells) == len(model[1]) and all(is_number(cells[at]) for at in numeric)
            if fits or (header is not None and reader.delimiter != " " and len(cells) > 1):
                yield number, cells
