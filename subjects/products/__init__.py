"""Tensor products."""

COMMANDS = ["product"]
