"""SMT-LIB text, and the solvers that decide it."""
