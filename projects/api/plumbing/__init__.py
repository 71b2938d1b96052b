"""What every API route shares: tokens, limits, parsing, errors and the schema."""
