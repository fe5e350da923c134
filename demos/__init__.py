"""The demo world and one-idea examples, written on the public interface alone."""
