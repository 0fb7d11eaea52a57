"""Palettes, fonts, words, and the theme files that set them."""
