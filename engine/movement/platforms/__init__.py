"""Floors that move, and the walkers that they carry."""
