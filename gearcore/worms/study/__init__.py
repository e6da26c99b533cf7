"""The worm drive that a design describes, and its files."""
