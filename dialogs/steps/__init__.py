"""One module for each topic of the dialog: how its screens look, and what their actions do."""
