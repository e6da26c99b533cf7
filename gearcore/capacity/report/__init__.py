"""The rows, checks and listings of a rating."""
