"""From pygame's events to a `Command`: the keyboard, the mouse and gamepads."""
