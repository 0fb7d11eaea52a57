"""The film ``landscape``."""
