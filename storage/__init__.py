"""Models, migrations and queries. The queries know what each state means, but only the rules change it."""
