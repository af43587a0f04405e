"""One folder to a subject, each with its tables, queries, sheets and commands. `registry` lists them."""
