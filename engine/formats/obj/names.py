"""Names in OBJ and MTL files, where a # may start a comment or belong to the name."""

import re

from eyeline.formats.reading.text import decoded, spellings

# 3ds Max calls its materials "Material #25".
_COMMENT = re.compile(rb"(^#(\s|$)|\s#(?!\d+(\s|$))).*", re.DOTALL)


def bare_name(raw: bytes) -> str:
    """A name without the comment after it."""
    return decoded(_COMMENT.sub(b"", raw).strip() if b"#" in raw else raw)


def file_spellings(raw: bytes) -> list[str]:
    """The paths that the rest of a line may mean, the likeliest first."""
    readings = (_COMMENT.sub(b"", raw), raw, raw.partition(b"#")[0])
    paths = (reading.strip().strip(b"\"'") for reading in readings)
    return list(dict.fromkeys(spelling for path in paths for spelling in spellings(path)))
