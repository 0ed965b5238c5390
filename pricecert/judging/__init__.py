"""Other people's claims against ours: audit, diff and fuzz."""
