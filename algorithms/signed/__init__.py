"""An equilibrium at one price when influence may be negative, or a proof that there is none."""
