"""Money, quotes, their documents and the client's link."""
