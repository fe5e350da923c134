"""An upright capsule against a level's triangles, which are solid from both sides."""
