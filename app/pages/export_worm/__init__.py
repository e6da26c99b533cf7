"""The export dialog of a worm drive."""
