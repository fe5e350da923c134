"""The parts of the store: what a row can be, who its parent is, and which meshes are in use."""
