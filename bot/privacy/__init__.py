"""What is held about a person, and its erasure on request or with age."""
