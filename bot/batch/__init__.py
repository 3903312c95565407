"""What the commands that answer a file line by line have in common."""
