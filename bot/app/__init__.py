"""The running bot: settings, wiring, start and stop, logs, health and metrics."""
