"""The kinds of plot. They know nothing of results files."""
