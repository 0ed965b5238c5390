"""One table for each engine, from the kind of a certificate to its check."""
