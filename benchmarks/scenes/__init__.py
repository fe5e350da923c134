"""Eyeline's side of each frame benchmark. Most run on release 0.1.0 too, so use only its names."""
