"""What leaves morphq: picture files, layers and their numbers, and the parts of a web page."""
