"""The HTTP routes and the reviewer's pages."""
