"""LaTeX for figures, films and decks: one parse, and outlines that Typst lays out."""
