"""GLSL 3.30 sources, read by the renderer."""
