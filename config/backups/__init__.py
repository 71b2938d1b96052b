"""Backups that hold every table and upload, and that move between SQLite and PostgreSQL."""
