"""A scene that is made from any matplotlib code: a stage, which returns its update(t)."""
