"""Every figure and film at once. Use it through ``morphq gallery``."""
