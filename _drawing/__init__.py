"""What figures and films share: theme, type, words, page, steps, keys, plane, curves, saving."""
