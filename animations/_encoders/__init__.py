"""Turns a stream of frames into a file, in each format."""
