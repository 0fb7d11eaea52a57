"""One writer for each format. They share the sheets of a plan, and render nothing."""
