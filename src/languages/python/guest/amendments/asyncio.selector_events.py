# Paddock has no sockets, and no other thread that would need one to wake the loop.
BaseSelectorEventLoop._make_self_pipe = lambda self: setattr(self, "_csock", None)
BaseSelectorEventLoop._close_self_pipe = lambda self: None
