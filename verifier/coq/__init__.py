"""The checker that is proved in Coq. The first word of each module says whether it is trusted."""
