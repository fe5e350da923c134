"""Somewhere to draw: a window, or an OpenGL context with none."""
