"""A small closed language for a tariff's figures: `syntax` reads it, `compiling` checks units and runs it."""
