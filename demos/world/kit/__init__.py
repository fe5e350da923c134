"""What the places are made of: shapes, stonework, plants, colours and materials."""
