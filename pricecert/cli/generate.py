"""Write one of the paper's examples as an instance file."""

from typing import Annotated

import typer

from algorithms import examples
from pricecert.cli.instance_output import save_instance
from pricecert.cli.options import Json
from pricecert.cli.outcome import check_output
from pricecert.cli.terminal import say, say_json
from verifier.model.instance import Instance

Agents = Annotated[int, typer.Argument(metavar="N", help="The number of agents.")]
Output = Annotated[
    str | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
]


def slow_iteration(agents: Agents, output: Output = None, as_json: Json = False) -> None:
    """Section 3.1: at price 1, plain iteration takes 2^N + N - 2 steps."""
    check_output(output)
    _write(examples.slow_iteration(agents), output, as_json)


def many_structures(
    agents: Agents,
    as_printed: Annotated[
        bool, typer.Option("--as-printed", help="The paper's own weights, which give only 3N/2 + 1 sets.")
    ] = False,
    output: Output = None,
    as_json: Json = False,
) -> None:
    """Appendix D, corrected: two groups' prices give 3 * 2^(N/2) - 2 sets of buyers."""
    check_output(output)
    _write(examples.many_structures(agents, as_printed), output, as_json)


def _write(instance: Instance, output: str | None, as_json: bool) -> None:
    if output is None:
        say_json(instance.to_dict())
        return
    save_instance(instance, output)
    if as_json:
        say_json({"output": output, "agents": len(instance)})
    else:
        say(f"Wrote {output}: {len(instance):,} agents.")


SUBCOMMANDS = {
    "slow-iteration": (slow_iteration, "generate slow-iteration 40 -o slow.json"),
    "many-structures": (many_structures, "generate many-structures 8 -o many.json"),
}
