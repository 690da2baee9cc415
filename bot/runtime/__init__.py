"""One running process: settings, wiring, the scheduler, HTTP, logs and metrics."""
