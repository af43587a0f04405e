"""Traces of powers of the generators: higher indices, trace identities, and contractions."""
