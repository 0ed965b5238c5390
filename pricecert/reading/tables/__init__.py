"""Edge lists, matrices, agent tables and surveys.

`opening` makes a `Table` of rows from any source. Rules make a `Plan` for it: `edge_plan` for an edge list, and
`by_headings` for the others. The rows are then read by that plan, one at a time or in `bulk`.
"""
