"""Partitions, Schur functions, plethysms, the symmetric group, and the states of nuclei."""
