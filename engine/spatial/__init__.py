"""Finding boxes quickly: among the triangles of a mesh or the objects of a level."""
