"""What is priced: the instance, the seller's terms, and exact numbers."""
