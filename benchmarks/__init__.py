"""`make bench`: the bot beside its peers. docs/performance.md gives the method."""
