"""Cartan types, root systems and Weyl groups."""
