"""Cutting a gear on a milling machine, and the change gears of a hobbing machine."""
