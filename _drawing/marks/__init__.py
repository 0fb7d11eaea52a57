"""The plane, curves, labels, the queue and the rest: each styled once, for figures and films."""
