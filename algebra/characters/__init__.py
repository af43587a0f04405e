"""Characters as arrays of weights: multiplicities, orbits, products and restrictions."""
