"""The paper's two hardness reductions, run forwards and mapped back."""

import typer

from pricecert.cli.options import expand_option_groups
from pricecert.cli.reduce import nash, vertex_cover

run = typer.Typer(help="Solve another problem through one of the paper's pricing gadgets.")
run.command("nash", epilog="Example: pricecert reduce nash game.nfg")(expand_option_groups(nash.run))
run.command("vertex-cover", epilog="Example: pricecert reduce vertex-cover graph.col")(
    expand_option_groups(vertex_cover.run)
)
