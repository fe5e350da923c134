"""From a player's aim and eye to what the camera shows."""
