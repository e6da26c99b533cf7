"""From a design to the pairs that are tried, and to those that are listed."""
