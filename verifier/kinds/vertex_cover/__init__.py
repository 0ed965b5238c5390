"""A minimum vertex cover, read off the best pricing of Theorem 4.3's gadget: docs/formats/partition.md."""
