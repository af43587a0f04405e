"""The stored irreps, products, branchings and indices of algebras that are not simple."""

COMMANDS: list[str] = []
