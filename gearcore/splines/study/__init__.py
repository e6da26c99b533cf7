"""From a design to its spline, and to that one's files."""
