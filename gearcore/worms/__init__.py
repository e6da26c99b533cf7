"""Cylindrical worms on square axes, and the wheels that their hobs cut."""
