"""Where a walker goes when it starts, is put somewhere, is squeezed or is lost."""
