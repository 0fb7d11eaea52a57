"""Dealings with the operating system: files, processes and workers."""
