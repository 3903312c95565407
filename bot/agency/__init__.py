"""The agency's rules as plain functions and tables: people, a lead's life, rights and erasure. No I/O."""
