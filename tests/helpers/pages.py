"""Reads back what a report wrote."""

import csv
import html
import re


def page_of(result, folder):
    result.report(folder / "page.html")
    return (folder / "page.html").read_text(encoding="utf-8")


def rows_of(page):
    rows = re.findall("<tr>(.*?)</tr>", page)
    return [[html.unescape(cell) for cell in re.findall("<t[hd][^>]*>(.*?)</t[hd]>", row)] for row in rows]


def opening_of(page):
    return " ".join(re.sub("<[^>]*>", "", re.search("(?s)<h1.*</h1>", page)[0]).split())


def table(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def sheet_of(result, folder, **options):
    result.report(folder / "sheet.csv", **options)
    return table(folder / "sheet.csv")
