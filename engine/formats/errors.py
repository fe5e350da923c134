"""What loading a level can raise, and what it can warn of."""


class LevelError(Exception):
    """A level file cannot be opened. The message gives the file, the place in it and the cause."""


class LevelWarning(UserWarning):
    """A level opened, but part of it was left out or may look wrong."""
