"""Reverse searches: by properties, by product and by branching."""

COMMANDS = ["find"]
