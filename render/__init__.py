"""Tables and figures from stored data. Nothing heavy is imported until a document is asked for."""
