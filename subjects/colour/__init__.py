"""Colour factors and colour bases."""

COMMANDS = ["colour", "colourbasis"]
