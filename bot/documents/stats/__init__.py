"""The two pictures of /stats, with their captions. Python chooses every word, and `picture.typ` draws."""
