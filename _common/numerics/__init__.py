"""Numerics that more than one layer needs."""
