"""Work on the finished picture: shade in corners, scaling up, and the HUD."""
