"""The SQL models: loading, the dialect they keep to, and running them."""
