"""From chosen pieces to a few draw calls."""
