"""What every layer needs. Checks, limits and types are here, and three jobs have a folder each."""
