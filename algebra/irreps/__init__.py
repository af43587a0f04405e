"""Numbers and names of the irreps of one simple algebra, as functions of the Dynkin label."""
