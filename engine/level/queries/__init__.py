"""Questions about a level's shape: what a ray or a ball meets, and what is in a box."""
