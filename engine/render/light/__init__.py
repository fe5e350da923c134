"""The sun, the sky, lamps and exposure."""
