"""Equipment, global or a company's own, and companies' prices."""
