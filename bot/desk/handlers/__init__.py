"""What commands, buttons and typed answers do. Rights are checked before any of these runs."""
