"""The export dialog of a spline."""
