"""A bound on what any prices earn, one for each agent. The kinds `personal` and `partition` embed it."""
