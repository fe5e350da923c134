"""How often a level's size and up axis are guessed right."""
