"""Sizing: the pairs that carry a load, and the best trade-offs among them."""
