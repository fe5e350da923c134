"""Objects that move by keyframes."""
