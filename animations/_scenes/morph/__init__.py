"""The film ``morph``."""
