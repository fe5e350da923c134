"""The ways in which a player moves its camera: on foot, and in flight."""
