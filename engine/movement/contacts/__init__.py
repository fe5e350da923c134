"""What a walker is in or against, beside the scenery: volumes, and other walkers."""
