"""The export dialog of a planetary set."""
