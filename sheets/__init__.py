"""Tables and answers as rows of mathematical objects, and their plain forms as text, LaTeX, JSON and CSV."""
