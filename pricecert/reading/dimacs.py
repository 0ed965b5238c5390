from pricecert.reading.bare_graph import Graph, read_any_graph

__all__ = ["Graph", "read_any_graph"]
