"""The ways in which a player moves its eye: on foot, and in flight. Each is a `Travel`."""
