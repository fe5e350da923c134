"""Skipping what is behind other things, without changing the picture."""
