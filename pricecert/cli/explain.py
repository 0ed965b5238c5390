from typing import Annotated

import typer

from pricecert.answers.question import Question
from pricecert.api.explaining import Explanation, Focus, solve_to_explain
from pricecert.api.verifying import verify_file
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import Algorithm, CheckOptions, InputOrCertificate, Json, Optimistic, TermOptions
from pricecert.cli.terminal import say, say_json
from pricecert.reading.certificates import is_certificate
from verifier.errors import InputError


def run(
    path: InputOrCertificate,
    network: NetworkOptions,
    check: CheckOptions,
    terms: TermOptions,
    price: Annotated[str | None, typer.Option(metavar="P", help="Only what holds at this price.")] = None,
    between: Annotated[tuple[str, str] | None, typer.Option(metavar="LOW HIGH", help="Only these prices.")] = None,
    agent: Annotated[list[str] | None, typer.Option(metavar="ID", help="Only this agent. It may be repeated.")] = None,
    full: Annotated[bool, typer.Option("--full", help="Keep long fractions and long lists whole.")] = False,
    latex: Annotated[bool, typer.Option("--latex", help="Print LaTeX.")] = False,
    optimistic: Optimistic = False,
    method: Annotated[
        str,
        typer.Option(metavar="M", help="auto, exact or optimum. With one, a certificate is solved anew."),
    ] = "auto",
    algorithm: Algorithm = "sweep",
    as_json: Json = False,
) -> None:
    """Show each piece and jump of the curve, and why it is right."""
    focus = Focus.read(price, between, agent or None)
    as_it_is = (method, algorithm) == ("auto", "sweep") and network == NetworkOptions() and not any(terms.values())
    if as_it_is and is_certificate(path):
        with check.checking("Verifying") as checking:
            result = verify_file(path, checking)
        if optimistic and not result._question.optimistic:
            raise InputError(f"{path}: this is not about the optimistic side; add --method exact to solve its instance")
    else:
        question, instance = Question.read(optimistic, method, algorithm=algorithm).under(terms), network.load(path)
        with check.checking("Solving") as checking:
            result = solve_to_explain(instance, question, focus, checking)
    explanation = Explanation(result, focus, full)
    if as_json:
        say_json(explanation.to_dict() | ({"latex": explanation.latex()} if latex else {}))
    else:
        say(explanation.latex() if latex else str(explanation))
