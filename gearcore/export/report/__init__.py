"""The rows of a generated tooth, and of the part that a file holds."""
