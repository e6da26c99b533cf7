"""From a design to the parts of its files."""
