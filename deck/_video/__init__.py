"""The parts of a talk's video: its words, their sound, and its shots."""
