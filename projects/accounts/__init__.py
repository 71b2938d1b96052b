"""Users, companies, members and the company scope."""
