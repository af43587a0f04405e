"""Gauge theories: anomalies, beta coefficients, couplings and operator counts."""

COMMANDS = ["model"]
