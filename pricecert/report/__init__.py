"""Pages, plots and tables of verified results.

A `View` says what there is to show for one kind of result; `output` writes it in each format.
Floats place ink and decide nothing: every figure that is printed comes from exact numbers.
"""
