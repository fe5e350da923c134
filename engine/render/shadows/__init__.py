"""Depth as the sun and the lamps see it, kept from frame to frame."""
