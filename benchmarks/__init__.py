"""`make bench`: the bot beside its peers. docs/developers/performance.md gives the method."""
