"""An equilibrium at one price when influence may be negative, or a proof that there is none.

1. On a small instance, Lemke's algorithm runs in exact arithmetic.
2. On a larger one, floating point guesses who is at 0 and at 1, and one exact solve confirms that. Lemke's algorithm
   is the fallback.
3. If too many agents lie strictly between 0 and 1, the rounded guess is returned as approximate.
4. If fixed valuations defeat these, z3 decides whether an equilibrium exists. Its "no" is turned into a tree of cases
   that every engine checks, so no verdict rests on z3's word.
"""
