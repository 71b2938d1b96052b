"""Settings, URLs, WSGI, Celery and the `heliodraft` command."""
