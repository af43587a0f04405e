"""Exact numbers: rationals and their matrices, square roots, polynomials, and rational functions of N."""
