"""Sites and their climates."""
