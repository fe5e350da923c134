"""Stanford PLY, as text or binary."""
