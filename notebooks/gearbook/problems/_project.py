"""The term project."""
