"""Clebsch-Gordan coefficients, invariant tensors, generators and Wigner symbols."""

COMMANDS = ["clebsch", "invariants", "generators", "wigner"]
