"""What every reader needs: finding files, parsing text, decoding images, splitting polygons."""
