"""What the subjects share: reading a question, the options of a command, and sums of irreps in a table."""
