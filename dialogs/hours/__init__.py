"""The agency's opening hours: the week as data, reading it from typed text, and putting it into words."""
