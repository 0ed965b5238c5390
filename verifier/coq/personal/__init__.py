"""A price for each agent."""
