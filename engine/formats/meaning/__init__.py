"""What `auto=True` makes of names, materials, custom properties, lights and animations."""
