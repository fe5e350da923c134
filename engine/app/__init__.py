"""The `eyeline` program: the engine put together, with an overlay and a pause screen."""
