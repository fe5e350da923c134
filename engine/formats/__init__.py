"""Reading level files: glTF, OBJ, PLY, STL, FBX and COLLADA, alone or in a zip or a folder."""
