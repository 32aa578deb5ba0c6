# Paddock has one real thread. A started thread waits until the running one would block, sleep or
# end, and then runs to its own end.

import time as _time_module
from _threading_local import local  # noqa: F401

_waiting = _deque()
_idents = _count(get_ident() + 1)
_running_ident = get_ident()
_real_sleep = _time_module.sleep
_stack_size = 0


class _Parked(BaseException):
    """Ends a daemon thread that would wait for ever."""


def get_ident():
    return _running_ident


def stack_size(size=None, /):
    """The stack grows as it is needed, so the size is only remembered."""
    global _stack_size
    previous, _stack_size = _stack_size, _stack_size if size is None else size
    return previous


class _ThreadHandle:
    def __init__(self):
        self.ident = next(_idents)
        self.thread = None
        self._is_done = False

    def is_done(self):
        return self._is_done

    def join(self, timeout=None):
        _run_waiting(until=self.is_done)

    def _run(self):
        global _running_ident
        outer, _running_ident = _running_ident, self.ident
        try:
            self.thread._bootstrap()
        finally:
            _running_ident = outer
            self._is_done = True
            self.thread = None


def _run_waiting(until=lambda: False):
    while _waiting and not until():
        _waiting.popleft()._run()


def _sleep(seconds, /):
    _run_waiting()
    _real_sleep(seconds)


def _start_joinable_thread(bootstrap, handle, daemon):
    handle.thread = bootstrap.__self__
    handle.thread._ident = handle.ident
    handle.thread._started.set()
    _waiting.append(handle)
    _time_module.sleep = _sleep


def _thread_shutdown():
    _run_waiting(until=lambda: all(handle.thread.daemon for handle in _waiting))


def _is_alive(self):
    """A loop that asks would otherwise never end."""
    if getattr(self, "_was_asked", False):
        self._os_thread_handle.join()
    self._was_asked = True
    return self._started.is_set() and not self._os_thread_handle.is_done()


def _wait(self, timeout=None):
    if not self._is_owned():
        raise RuntimeError("cannot wait on un-acquired lock")
    waiter = _allocate_lock()
    waiter.acquire()
    self._waiters.append(waiter)
    saved_state = self._release_save()
    try:
        _run_waiting(until=lambda: not waiter.locked())
    finally:
        self._acquire_restore(saved_state)
    if not waiter.locked():
        return True
    self._waiters.remove(waiter)
    if timeout is not None:
        _real_sleep(max(timeout, 0))
        return False
    if current_thread().daemon:
        raise _Parked
    # An exception would end only this thread, and the run would pass for a good one. The host ends it here.
    print("Threads run one after another here, and none is left to wake this one.", file=_sys.stderr)
    return waiter.acquire()


def excepthook(args, /, _report=excepthook):
    if args.exc_type is not _Parked:
        _report(args)


__excepthook__ = excepthook
Condition.wait = _wait
Thread.is_alive = _is_alive
# It would rename the one real thread.
_set_name = None
