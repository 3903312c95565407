"""Functions that draw a screen from stored data. They change nothing."""
