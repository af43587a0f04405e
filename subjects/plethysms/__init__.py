"""Plethysms, Schur functions and nuclear states."""

COMMANDS = ["plethysm", "schur", "nuclei"]
