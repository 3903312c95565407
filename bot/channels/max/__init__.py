"""The MAX messenger."""
