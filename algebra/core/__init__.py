"""Algebras, irreps and representations: the objects that users hold."""
