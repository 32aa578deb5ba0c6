"""Lets a contest solution ask for a larger stack. Limits are only remembered: Paddock's own hold."""

import collections
import time

RUSAGE_SELF = 0
RLIM_INFINITY = -1
RLIMIT_CPU, RLIMIT_FSIZE, RLIMIT_DATA, RLIMIT_STACK, RLIMIT_CORE, RLIMIT_RSS = range(6)
RLIMIT_NPROC, RLIMIT_NOFILE, RLIMIT_MEMLOCK, RLIMIT_AS = range(6, 10)

error = OSError
_limits = {}

_USAGE = """utime stime maxrss ixrss idrss isrss minflt majflt nswap inblock oublock msgsnd msgrcv nsignals
    nvcsw nivcsw""".split()
struct_rusage = collections.namedtuple("struct_rusage", [f"ru_{name}" for name in _USAGE])


def getrusage(who, /):
    """Only the time is known."""
    return struct_rusage(time.process_time(), 0.0, *[0] * (len(_USAGE) - 2))


def getrlimit(resource, /):
    return _limits.get(resource, (RLIM_INFINITY, RLIM_INFINITY))


def setrlimit(resource, limits, /):
    soft, hard = limits
    _limits[resource] = (soft, hard)
