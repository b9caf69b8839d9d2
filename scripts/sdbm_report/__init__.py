"""Turns the results files of sdbm into figures, tables and one HTML page."""
