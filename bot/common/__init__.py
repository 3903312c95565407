"""Small helpers that every layer may use. They know nothing of people, leads or channels."""
