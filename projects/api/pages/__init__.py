"""The pages that belong with the API. They use the session, like any other."""
