"""The JSON API. Routes only translate between HTTP and the service."""
