"""Reads a talk file, once, into plain slides."""
