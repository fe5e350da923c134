"""One file for each place, which builds it into the level."""
