"""From pygame's events to a `Command`: names for inputs, bindings, the mouse and gamepads."""
