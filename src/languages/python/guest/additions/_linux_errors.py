"""Words an OSError with Linux's number, since courses print them: `[Errno 2] No such file or directory`."""

import errno
import gc
import os

_LINUX_NUMBERS = dict(
    EPERM=1, ENOENT=2, EBADF=9, EACCES=13, EBUSY=16, EEXIST=17, ENOTDIR=20, EISDIR=21, EINVAL=22, EMFILE=24,
    ENOTTY=25, ENOSPC=28, ESPIPE=29, EROFS=30, ENAMETOOLONG=36, ENOSYS=38, ENOTEMPTY=39,
)  # fmt: skip


def _openings():
    for name, linux in _LINUX_NUMBERS.items():
        own = getattr(errno, name)
        text = os.strerror(own)
        yield f"[Errno {own}] {text}", f"[Errno {linux}] {_LINUX_TEXTS.get(name, text)}"


_LINUX_TEXTS = {
    "EBUSY": "Device or resource busy",
    "EMFILE": "Too many open files",
    "ENAMETOOLONG": "File name too long",
    "ENOTTY": "Inappropriate ioctl for device",
    "ESPIPE": "Illegal seek",
}
_OPENINGS = list(_openings())
_own_text = OSError.__str__


class _Model:
    def __str__(self):
        text = _own_text(self)
        for own, linux in _OPENINGS:
            if text.startswith(own):
                return linux + text.removeprefix(own)
        return text


def _family(kind):
    yield kind
    for child in kind.__subclasses__():
        yield from _family(child)


def install():
    """Only the host can change a built-in type's slot. Gives a model, and the types to copy it to."""
    (names,) = gc.get_referents(vars(OSError))
    names["__str__"] = vars(_Model)["__str__"]
    return [_Model, *_family(OSError)]
