"""What the program lends a player in any level."""
