"""PowerPoint's templates: the conference's own, and the XML that the writer shares with it."""
