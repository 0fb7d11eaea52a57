"""One writer for each format. They share the slides of a plan, and render nothing."""
