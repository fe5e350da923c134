"""Reading level files: glTF, OBJ, PLY and STL."""
