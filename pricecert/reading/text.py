"""A file's bytes and its text: the one place that unpacks and decodes."""

import codecs
import gzip
import io
import os
import re
import zlib
from collections.abc import Iterator

from pricecert.reading.options import DEFAULTS, Options
from pricecert.reading.problems import Problem, naming
from verifier.errors import InputError, quote
from verifier.format.files import PathLike

MAX_BYTES = 2**30
MAX_LINES = 50_000_000
MAX_TABLE_LINE = 10_000_000

_CHUNK = 2**20
_BYTE_ORDER_MARKS = {  # UTF-32 first: its little-endian mark starts with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_READ = {  # how a file starts, and what to do with it
    rb"\xd0\xcf\x11\xe0": "an old .xls or an encrypted workbook; save it as .xlsx or CSV",
    rb"<stata_dta>|[\x69-\x73][\x01\x02]\x01\0": "a Stata file; write a CSV with `export delimited`",
    rb"\$FL[23]@": "an SPSS file; write a CSV with File > Export, or with SAVE TRANSLATE",
    rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB": "a SAS file; write a CSV with PROC EXPORT",
    rb"SQLite format 3\0": "an SQLite database; export the table as CSV with `sqlite3 -header -csv`",
    rb"(?s).{8}DUCK.\0\0\0": "a DuckDB database; export the table with COPY, as CSV or Parquet",
    rb"RD[AX][23]\n|X\n\0\0": "R's own data format; write a CSV with `write.csv`",
    rb"MATLAB \d\.\d MAT": "a MATLAB file; write a CSV with `writematrix`",
    rb"\x89HDF\r\n|Obj\x01|ORC[\0-\x1f]": "HDF5, Avro or ORC; export the table as CSV or Parquet",
    rb"\x93NUMPY": "a NumPy array; write a CSV with `savetxt`",
    rb"\x80[\x04\x05]\x95": "a Python pickle; export the table as CSV or Parquet",
    rb"BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "a bzip2, xz or zstd archive; unpack it",
    rb"%PDF-\d": "a PDF document; export the table as CSV from the program that made it",
}
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]+)")


def file_name(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the name of a file, not {quote(path)}")
    return os.fspath(path)


def read_text(path: PathLike, options: Options = DEFAULTS) -> str:
    """The text of a file, gzipped or not, with every line ending as `\\n`."""
    with naming(file_name(path)):
        return decode(read_bytes(path), path, options)


def read_bytes(path: PathLike) -> bytes:
    try:
        with open(path, "rb") as file:
            data = _bounded(file, "is larger than")
    except (OSError, ValueError) as error:
        raise Problem(f"cannot read: {getattr(error, 'strerror', None) or error}") from None
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _bounded(gzip.GzipFile(fileobj=io.BytesIO(data)), "unpacks past")
    except EOFError:
        raise Problem("the gzip file is cut off; copy or download it again") from None
    except (OSError, zlib.error) as error:
        raise Problem(f"the gzip file is damaged ({error})") from None


def _bounded(file: io.BufferedIOBase, verb: str) -> bytes:
    data = io.BytesIO()
    while chunk := file.read(_CHUNK):
        if data.tell() + len(chunk) > MAX_BYTES:
            raise Problem(f"the file {verb} the limit of {MAX_BYTES:,} bytes")
        data.write(chunk)
    return data.getvalue()


def decode(data: bytes, path: PathLike, options: Options) -> str:
    for start, refusal in _NOT_READ.items():
        if re.match(start, data):
            name, _, advice = refusal.partition("; ")
            raise Problem(f"this is not a text file but {name}, which is not read; {advice}")
    encoding = _encoding(data, options.encoding)
    try:
        # Latin-1 takes any bytes, so that a binary file is called binary below.
        text = data.decode(encoding or ("latin-1" if b"\0" in data else "cp1252"))
    except UnicodeDecodeError as error:
        cause = f"the text is not valid {encoding or 'UTF-8 or Windows-1252'}; name its --encoding"
        raise Problem(cause, data.count(b"\n", 0, error.start) + 1) from None
    except (LookupError, ValueError):
        raise Problem(f"{quote(encoding)} is not a known text encoding") from None
    if "\0" in text:
        raise Problem("this is not a text file; of binary files, only .xlsx, Parquet, Feather and gzip are read")
    # Old DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\n\ufeff", "\n")  # where files were joined
    if text.count("\n") > MAX_LINES:
        raise Problem(f"the file has more than the limit of {MAX_LINES:,} lines")
    if encoding is None and (foreign := re.search(r"[^\0-\x7f]\w{0,20}", text)):
        options.warn_about(
            path,
            f"not UTF-8, so read as Windows-1252; if {quote(foreign[0])} on line"
            f" {line_at(text, foreign.start())} looks wrong, name the --encoding",
        )
    return text


def _encoding(data: bytes, given: str | None) -> str | None:
    """What the bytes themselves show, or else `given`. Other text is almost never valid UTF-8 by chance."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + min(len(data), 400) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if data.isascii():
        return "utf-8"
    try:
        data.decode()
    except UnicodeDecodeError as error:
        declared = _XML_ENCODING.match(data)
        if declared and not given and not declared[1].lower().startswith(b"utf"):
            return declared[1].decode()
        # UTF-8 with a stray byte is refused, since a code page would garble every other accent in it.
        sample = data[max(0, error.start - _CHUNK) : error.start + _CHUNK].decode(errors="replace")
        stray, foreign = sample.count("\ufffd"), len(sample) - len(sample.encode("ascii", "ignore"))
        return given or ("utf-8" if foreign >= 2 * stray else None)
    return "utf-8"


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Split a piece at a time, so that a large file is never held as a list of lines."""
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start + _CHUNK)
        end = len(text) if end < 0 else end
        if end - max(start, text.rfind("\n", start, end) + 1) > MAX_TABLE_LINE:
            cause = f"the line is longer than the limit of {MAX_TABLE_LINE:,} characters"
            raise Problem(cause, line_at(text, end))
        lines = text[start:end].split("\n")
        yield from enumerate(lines, number)
        start, number = end + 1, number + len(lines)
