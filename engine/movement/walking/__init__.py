"""A capsule that walks: ground, steps, slides and jumps."""
