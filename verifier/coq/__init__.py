"""The checker that is proved in Coq. docs/soundness.md says which of these files are trusted."""
