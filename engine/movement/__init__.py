"""From a command to a new place: walking, flying and the player who does both."""
