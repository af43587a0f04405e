"""The file of tables: its layout, reading it, and what a kind of table must say about its rows."""
