from contextlib import contextmanager, redirect_stdout
import io
def fib():
    a, b = 0, 1
    while True:
        yield a
        a, b = b, a + b
@contextmanager
def tag(name):
    print(f"<{name}>"); yield; print(f"</{name}>")
with redirect_stdout(io.StringIO()) as out, tag("p"):
    print([x for x, _ in zip(fib(), range(9))])
print(repr(out.getvalue()))
