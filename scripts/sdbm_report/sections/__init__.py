"""The parts of the page. Each turns results into blocks, and gives none without data."""
