"""The things that move, each built as a parent with its parts as children."""
