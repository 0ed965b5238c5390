"""The Coq development: the specification, the proved checker, and the paper's statements."""
