"""The exact line sweep and its relatives. Each yields the records of a certificate as it goes."""
