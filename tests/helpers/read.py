"""What a reader made of a file, in terms that a test can write down."""

import io
import warnings

import openpyxl

import pricecert


def read(path, **options):
    """The instance and the warnings. Agents with no valuation of their own get U[0, 1]."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        instance = pricecert.load(path, **{"valuation": (0, 1)} | options)
    return instance, [str(warning.message) for warning in caught]


def edges(instance):
    return {(instance.ids[a], instance.ids[b]): weight for a, b, weight in instance.influences()}


def agents(instance):
    return dict(zip(instance.ids, zip(instance.low, instance.high, instance.groups, strict=True), strict=True))


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def pairs(text, weight=1):
    """`"a>b b>c"` as `edges` would give it."""
    return {tuple(pair.split(">")): weight for pair in text.split()}
