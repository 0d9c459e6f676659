"""Saving a file so that a failure never damages the one that is already there."""

import os
import shutil
from collections.abc import Collection
from pathlib import Path
from uuid import uuid4

from dipps_teach.model import InputError

FilePath = str | os.PathLike[str]

PICTURE_ENDINGS = ("png", "svg", "pdf", "jpg", "jpeg")


def ending(path: FilePath, allowed: Collection[str]) -> str:
    """The file name's ending, in lower case and without the dot. It must be an allowed one."""
    found = Path(path).suffix.lower().removeprefix(".")
    if found not in allowed:
        raise InputError(f"{path}: the name must end in one of .{', .'.join(allowed)}.")
    return found


def save(path: FilePath, content: bytes) -> None:
    """Write beside the target, then swap the finished file in."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{uuid4().hex}.part"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{path} is not an ordinary file; choose another name.")
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
