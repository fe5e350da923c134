"""Drawing a level with moderngl, skipping what the camera cannot see."""
