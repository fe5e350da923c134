"""The night: how it falls, and what shines in it."""
