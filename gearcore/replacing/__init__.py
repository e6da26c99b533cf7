"""A new gear for one that is lost, to run with the mate that survives."""
