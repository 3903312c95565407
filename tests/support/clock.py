from datetime import UTC, datetime


class Clock:
    """Stands still until a test moves it. Called, it gives Unix seconds."""

    def __init__(self, now=datetime(2027, 3, 1, 9, 0, tzinfo=UTC)):
        self.now = now

    def __call__(self):
        return self.now.timestamp()
