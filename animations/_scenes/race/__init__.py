"""The film ``race``."""
