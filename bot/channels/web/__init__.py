"""The chat on the agency's site."""
