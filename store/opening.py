"""Opening an HDF5 file without getting in anyone's way, and finding the true cause when that fails."""

import os
import weakref

import h5py

from lietables.store.errors import BrokenFileError, DatabaseError

_SIGNATURE = b"\x89HDF\r\n\x1a\n"
# Our files have HDF5's superblock of version 3, with addresses of 8 bytes. These are the places of its fields.
_SUPERBLOCK_BYTES = 48
_VERSION, _STATUS, _FILE_SIZE = 8, 11, slice(28, 36)
_DRIVER = "lietables"


def _use_own_driver(access: h5py.h5p.PropFAID) -> None:
    """HDF5's logging driver, with nothing to log, reads just as the default one does.

    Within a process HDF5 shares a file among all who open it through one driver, and refuses those who differ
    about locks. With a driver of our own we can go without locks, whatever the user's `h5py.File` asks for.
    """
    access.set_fapl_log(b"", 0, 0)


h5py.register_driver(_DRIVER, _use_own_driver)


# Our files, each with the status that it had when it was opened.
_opened: dict[int, tuple[weakref.ref[h5py.File], os.stat_result]] = {}


def outdated_handles(path: str) -> list[h5py.File]:
    """Our open handles on a file that has since been rewritten in place, as by `cp`. They hold its old layout."""
    try:
        now = os.stat(path)
    except OSError:
        return []
    outdated = []
    for reference, then in _opened.copy().values():  # a copy, as other threads may be opening files
        file = reference()
        if file is not None and file.id.valid and os.path.samestat(then, now) and then.st_size != now.st_size:
            outdated.append(file)
    return outdated


def unreadable(path: str, error: OSError) -> DatabaseError:
    """The error for a failure of the system, which says nothing about the file's health."""
    if isinstance(error, PermissionError):
        return DatabaseError(f"{path} may not be read")
    return DatabaseError(f"{path} cannot be read: {os.strerror(error.errno or 0)}")


def _diagnosis(path: str, error: OSError) -> DatabaseError:
    if error.errno:
        return unreadable(path, error)
    try:
        with open(path, "rb") as stream:
            superblock = stream.read(_SUPERBLOCK_BYTES)
        size = os.path.getsize(path)
    except OSError as failure:
        return unreadable(path, failure)
    if not superblock or not _SIGNATURE.startswith(superblock[: len(_SIGNATURE)]):
        return DatabaseError(f"{path} is not a lietables file: it is not HDF5")
    truncated = BrokenFileError(f"{path} is truncated; generate it again")
    if size < _SUPERBLOCK_BYTES:
        return truncated
    if superblock[_VERSION] == 3:
        if superblock[_STATUS]:
            return DatabaseError(
                f"{path} is open for writing; close it first (`h5clear -s` does so for a program that has crashed)"
            )
        if size < int.from_bytes(superblock[_FILE_SIZE], "little"):
            return truncated
    return BrokenFileError(f"{path} is damaged ({error}); generate it again")


def open_for_reading(path: str) -> h5py.File:
    """The open file. It takes no lock and writes nothing, so any file system will do."""
    try:
        status = os.stat(path)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise DatabaseError(f"{path} is missing") from None
    except OSError as error:
        raise unreadable(path, error) from None
    if not os.path.isfile(path):
        raise DatabaseError(f"{path} is not a file")
    for outdated in outdated_handles(path):  # HDF5 would share what they hold with the new one
        outdated.close()
    try:
        file = h5py.File(path, "r", driver=_DRIVER, locking=False)
    except OSError as error:
        raise _diagnosis(path, error) from None
    key = id(file)
    _opened[key] = (weakref.ref(file), status)
    weakref.finalize(file, _opened.pop, key)
    return file
