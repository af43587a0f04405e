"""Reading and printing algebras, irreps and sums."""
