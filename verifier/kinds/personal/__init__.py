"""A price for each agent: what those prices earn, and what no prices exceed."""
