"""Involute splines: ISO 4156, DIN 5480 and ANSI B92.1."""
