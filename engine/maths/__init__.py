"""Vectors, rotations and the checks that guard them."""
