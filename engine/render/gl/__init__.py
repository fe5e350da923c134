"""OpenGL objects, and what differs from one driver to the next."""
