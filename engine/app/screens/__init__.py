"""What the program draws over the picture."""
