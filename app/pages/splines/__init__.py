"""The Splines page."""
