"""A price for each group, within 1 − ε of the best (Theorem 4.2), by branch and bound over boxes of prices.

A local search finds good prices first. Demand falls as any price rises, so a box's cheapest and dearest corners limit
the influence that each agent can feel. Multipliers then put a price on influence: an agent is charged for what it
feels, and credited for what it sends. These cancel in every equilibrium, and they let each group's price be studied
by itself, in a table of what it can add at most. The search cuts off the prices that the table rules out, halves the
box if little was cut, and goes on with the box of the highest bound.

With few groups, or in a very small box, a second rule bounds a box by how fast demand falls from its cheapest corner.
That ends by Theorem 4.2, as corrected: a box narrower than a step of the theorem's grid need not be cut again.
docs/formats/group-bounds.md has both rules.
"""
