"""Small motions of the view. They read what the body did, and never change it."""
