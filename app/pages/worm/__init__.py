"""The Worm page."""
