"""The camera: where it is, how it turns, and what it can see."""
