"""The translator from Coq's extraction to Python, on small extractions that are written by hand."""

import pytest

from proofs_checks.coq.translate import Extraction, Untranslatable, translate

INTEGER = {"what": "type:glob", "name": "BinNums.coq_Z", "args": []}
PAIR = {"what": "decl:ind", "name": "ends", "argnames": []}
PAIR["constructors"] = [{"name": "Build_ends", "argtypes": [INTEGER, INTEGER]}]
X = {"what": "expr:rel", "name": "x"}


def applied(name, *arguments):
    return {"what": "expr:apply", "func": {"what": "expr:global", "name": name}, "args": list(arguments)}


def matched(value, constructor, names, body):
    pattern = {"what": "pat:constructor", "name": constructor, "argnames": names}
    return {"what": "expr:case", "expr": value, "cases": [{"pat": pattern, "body": body}]}


def defined(name, body):
    """A function from an integer x to an integer."""
    value = {"what": "expr:lambda", "argnames": ["x"], "body": body}
    arrow = {"what": "type:arrow", "left": INTEGER, "right": INTEGER}
    return {"what": "decl:term", "name": name, "type": arrow, "value": value}


def loaded(*declarations, fields=("from_", "to")):
    names = {}
    text = translate(Extraction({"MyFile": [PAIR, *declarations]}, {"MyFile.Build_ends": list(fields)}))["my_file.py"]
    exec(text, names)  # noqa: S102
    return names


def test_a_record_has_named_fields():
    ends = {"what": "expr:constructor", "name": "Build_ends", "args": [X, applied("{0} * {1}", X, X)]}
    module = loaded(defined("square", matched(ends, "Build_ends", ["_", "x"], X)))
    assert module["Ends"](from_=1, to=2).to == 2 and module["square"](-3) == 9


def test_no_name_hides_another():
    inner = {"what": "expr:let", "name": "x", "nameval": applied("{0} + {1}", X, X), "body": applied("max", X)}
    module = loaded(defined("max", applied("max(0, {0})", X)), defined("f", applied("{0} - {1}", inner, X)))
    assert (module["f"](5), module["f"](-5)) == (5, 5)


@pytest.mark.parametrize(
    ("declaration", "saying"),
    [
        (defined("f", {"what": "expr:global", "name": "f"}), "gives 0 arguments to f"),
        (defined("f", applied("{0} + {1}", X)), "gives 1 arguments"),
        (defined("f", applied("List.rev", X)), "Extract.v gives no Python"),
        (defined("f", matched(X, "Datatypes.O", [], X)), "a match on Datatypes.O"),
        (defined("f", {"what": "expr:fix"}), "expr:fix"),
        ({"what": "decl:fixgroup", "fixlist": [{"name": "loop"}]}, "loop is recursive"),
        (defined("Ends", X), "both become Ends"),
    ],
)
def test_it_refuses_what_it_cannot_do_faithfully(declaration, saying):
    with pytest.raises(Untranslatable, match=saying):
        loaded(declaration)


def test_it_refuses_a_field_without_a_name():
    with pytest.raises(Untranslatable, match="needs a name"):
        loaded(fields=("_", "to"))
