"""Decoders that are written in C or C++, which can be missing and can crash."""
