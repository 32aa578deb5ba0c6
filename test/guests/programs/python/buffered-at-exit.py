import atexit, io, sys
buffer = io.StringIO()
sys.stdout = buffer
@atexit.register
def write():
    sys.__stdout__.write(buffer.getvalue())
atexit.register(print, "last in, first out")
print("body")
