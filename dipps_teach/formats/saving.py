"""Saving a file so that a failure never damages the one that is already there."""

import os
from pathlib import Path

from dipps_teach.model import InputError, check_type

FilePath = str | os.PathLike[str]


def ending(path: FilePath, allowed: tuple[str, ...]) -> str:
    """The file name's ending, in lower case and without the dot. It must be an allowed one."""
    check_type("The path", path, str | os.PathLike, "the name of a file")
    if (found := Path(path).suffix.lower().removeprefix(".")) not in allowed:
        raise InputError(f"{path}: the name must end in one of .{', .'.join(allowed)}.")
    return found


def save(path: FilePath, content: bytes) -> None:
    """Write beside the target, then swap the finished file in."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{os.urandom(16).hex()}.part"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{path} is not an ordinary file; choose another name.")
        try:
            draft.write_bytes(content)
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
