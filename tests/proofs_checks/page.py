"""Rewrites the tables of docs/proofs.md:  pricecert proofs --json | python -m tests.proofs_checks.page"""

import json
import re
import sys

from tests.helpers.support import ROOT

PAGE = ROOT / "docs" / "proofs.md"


def _table(*rows):
    header, *body = ("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in rows)
    return "\n".join([header, "|---" * len(rows[0]) + "|", *body])


def _named(check):
    return f"{check['statement']}<br>`{check['name']}`"


def _strengths(check):
    without = check["strength"] or check["status"]
    return check["statement"], f"`{check['name']}`", without, "**whole**" if check["theorem"] else without


def with_tables(text, checks):
    statements = _table(
        ("Statement", "Name", "Without Coq", "With `--coq`"),
        *(_strengths(c) for c in checks if c["status"] != "refuted"),
    )
    errata = _table(
        ("Statement", "As printed", "Counterexample", "Corrected in"),
        *((_named(c), c["claim"], c["scope"], f"`{c['correction']}`") for c in checks if c["status"] == "refuted"),
    )
    for name, table in ("statements", statements), ("errata", errata):
        before, _, after = re.split(f"<!-- /?{name} -->", text)
        text = f"{before}<!-- {name} -->\n\n{table}\n\n<!-- /{name} -->{after}"
    return text


if __name__ == "__main__":
    PAGE.write_text(with_tables(PAGE.read_text("utf-8"), json.load(sys.stdin)["checks"]), "utf-8")
