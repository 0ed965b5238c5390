"""The exact line sweep and its relatives. Each yields the records of a certificate as it goes.

On a large network, a window or a point begins with lifts to vectors that were found in floating point and rounded
down. One exact lift then reaches the equilibrium. A jump of hundreds of agents starts there with a lift along a
rounded direction, where a whole curve would record a pivot.
"""
