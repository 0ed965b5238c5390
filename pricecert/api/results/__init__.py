"""What users get back: a verified certificate, with the figures that it proves."""
