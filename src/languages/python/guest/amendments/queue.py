# The one in C would block Paddock's only real thread.
SimpleQueue = _PySimpleQueue
