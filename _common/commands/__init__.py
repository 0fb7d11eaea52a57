"""The commands’ options: reading what people type, on a command line or in a talk file."""
