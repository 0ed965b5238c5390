"""A price for each agent, and the quadratic bound on what any prices earn."""
