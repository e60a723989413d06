"""The Celery app, the check task and the job store."""
