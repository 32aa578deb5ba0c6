# Paddock has no sockets, and no other thread that would need one to wake the loop.
BaseSelectorEventLoop._make_self_pipe = lambda self: setattr(self, "_csock", None)
BaseSelectorEventLoop._close_self_pipe = lambda self: None


def _run_once(self):
    """A thread runs only when it is given way to, and the loop may be waiting for one."""
    base_events.threading._run_waiting()
    base_events.BaseEventLoop._run_once(self)


BaseSelectorEventLoop._run_once = _run_once
