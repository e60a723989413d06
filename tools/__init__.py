"""Scripts for working on wwrcheck. They are not installed."""
