"""Judging how large a level is meant to be, and which way is up."""
