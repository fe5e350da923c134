"""The whole engine in one call: python -m eyeline.demos.one_call [LEVEL]"""

import sys

import eyeline

if __name__ == "__main__":
    eyeline.explore(sys.argv[1] if len(sys.argv) > 1 else None)
