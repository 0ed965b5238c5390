"""The instance, the certificate format and the checks. Small, plain and trusted; it imports no solver."""
