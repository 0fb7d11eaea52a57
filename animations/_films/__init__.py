"""The built-in films, written in the kit as a user would write them."""
