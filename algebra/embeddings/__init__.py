"""Subalgebras, as projections of weights."""
