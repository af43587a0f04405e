"""Maximal subalgebras and branching rules."""

COMMANDS = ["subalgebras", "branch"]
