"""The conversation as a state machine without I/O. Nothing here is a public Python interface."""
