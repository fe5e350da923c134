"""What a world is made of: materials, meshes and placed objects."""
