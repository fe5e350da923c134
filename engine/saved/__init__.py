"""What a player keeps between runs: settings, bookmarks and recordings."""
