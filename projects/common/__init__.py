"""Form fields, charts, template tags and base models that every app uses."""
