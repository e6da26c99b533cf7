"""The results of a worm drive."""
