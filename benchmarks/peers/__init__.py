"""Other engines drawing the same scenes, each in a process of its own."""
