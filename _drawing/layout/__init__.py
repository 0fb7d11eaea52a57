"""The page, its shape and boxes, fitting text, the steps and the caption."""
