"""The team and its leads. Everything here runs inside a transaction."""
