"""The rows of a milling machine's and a hobbing machine's set-up, and its card."""
