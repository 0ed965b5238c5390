"""The paper's two hardness reductions, run forwards and mapped back."""

import typer

from pricecert.cli.options import expand_option_groups
from pricecert.cli.reduce import nash, vertex_cover

run = typer.Typer(help="Solve another problem through one of the paper's pricing gadgets.", rich_markup_mode=None)
run.command("nash")(expand_option_groups(nash.run))
run.command("vertex-cover")(expand_option_groups(vertex_cover.run))
