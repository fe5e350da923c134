"""Meshes as the GPU wants them. Nothing here calls OpenGL, so a thread can do it."""
