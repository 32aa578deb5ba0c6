"""Runs a program as `python FILE` would, for a host that calls `drive`.

The host sends a request as JSON. The driver answers with a callable, which is a piece of the
program: the host calls it and sends back what it raised, or None. The last answer is a report, as
JSON. This module is imported once, before the snapshot that every run starts from.
"""

import atexit
import builtins
import gc
import io
import linecache
import os
import random
import sys
import threading
import traceback
from functools import partial
from importlib.machinery import SourceFileLoader
from itertools import islice
from json import JSONDecoder, JSONEncoder
from opcode import opmap
from types import ModuleType

import _linux_errors

HOME = "/program/"
TEST_FILE = "<test>"
MAX_TRACE_ENTRIES = 20
LARGE_READ_BYTES = 2**16

# Imported now, so that importing them costs a program nothing.
PRELOADED = """array bisect collections.abc copy dataclasses datetime decimal fractions heapq math
    operator re string typing""".split()

# What a real interpreter has loaded before it looks beside the program.
NEVER_SHADOWED = {
    *sys.builtin_module_names,
    *"abc codecs encodings genericpath io os posixpath site stat zipimport".split(),
}

# Sizes have 32 bits here. Where they have 64, these would be a MemoryError.
TOO_LONG = ("index-sized integer", "too long", "too many digits")

# A program may replace any of these in its module.
decode = JSONDecoder().decode
encode = JSONEncoder().encode
set_recursion_limit = sys.setrecursionlimit
get_frame = sys._getframe
read = os.read
format_exception = traceback.format_exception
default_excepthook = sys.excepthook
is_file = io.IOBase.__base__.__instancecheck__
modules = sys.modules
__builtins__ = vars(builtins).copy()


class RecursionLimit:
    """The program's own limit, which holds only up to the run's depth limit."""

    def __init__(self):
        self.wanted = sys.getrecursionlimit()
        self.most = self.wanted

    def get(self):
        return self.wanted

    def set(self, limit, /):
        set_recursion_limit(limit)
        self.wanted = limit
        set_recursion_limit(min(limit, self.most))


def shown_name(path):
    return path.removeprefix(HOME)


def is_programs(code):
    return code.co_filename.startswith(HOME) or code.co_filename == TEST_FILE


def frames_of(error):
    """Each frame that the error passed, with its instruction, innermost first."""
    frames = []
    entry = error.__traceback__
    while entry:
        frames.append((entry.tb_frame, entry.tb_lasti))
        entry = entry.tb_next
    return reversed(frames)


def active_frames():
    frame = get_frame()
    while frame:
        yield frame, frame.f_lasti
        frame = frame.f_back


def position_of(code, instruction):
    line, _, offset, _ = next(islice(code.co_positions(), max(instruction, 0) // 2, None))
    # Python counts a column in bytes, and the API in characters.
    before = linecache.getline(code.co_filename, line or 1).encode()[: offset or 0]
    return {"line": line, "column": len(before.decode(errors="replace")) + 1}


def chain_of(error):
    """The error, and those that it was raised from or during."""
    found = {}
    pending = [error]
    while pending:
        each = pending.pop()
        if each is not None and id(each) not in found:
            found[id(each)] = each
            pending += [each.__cause__, each.__context__]
    return found.values()


def drop_own_frames(error):
    """Our frames are at the ends of a traceback, if anywhere."""
    entry = error.__traceback__
    while entry and entry.tb_frame.f_globals is globals():
        entry = entry.tb_next
    error.__traceback__ = entry
    while entry and entry.tb_next:
        if entry.tb_next.tb_frame.f_globals is globals():
            entry.tb_next = None
        else:
            entry = entry.tb_next


def message_of(error):
    kind = type(error)
    is_plain = kind.__module__ in ("builtins", "__main__")
    name = kind.__qualname__ if is_plain else f"{kind.__module__}.{kind.__qualname__}"
    try:
        text = error.msg if isinstance(error, SyntaxError) and error.msg else str(error)
    except Exception:
        text = ""
    return f"{name}: {text}" if text else name


def is_size_overflow(error):
    """A program's own `raise OverflowError("too long")` is not one."""
    if not isinstance(error, OverflowError) or not any(part in message_of(error) for part in TOO_LONG):
        return False
    frame, instruction = next(frames_of(error), (None, 0))
    return frame is None or frame.f_code.co_code[instruction] != opmap["RAISE_VARARGS"]


def compile_piece(text, name):
    if name == TEST_FILE and "assert" in text:
        return __import__("_assertions").compile_explaining(text, name)
    return compile(text, name, "exec", dont_inherit=True)


def flush_streams(*others):
    for stream in (getattr(sys, "stdout", None), stdout, getattr(sys, "stderr", None), *others):
        try:
            stream.flush()
        except Exception:
            pass


class Run:
    def __init__(self, request):
        self.request = request
        self.path = HOME + request["args"][0]
        self.report = {}
        self.main = ModuleType("__main__")

    def steps(self):
        """Yields each piece of the program, and then the report."""
        self.set_up()
        pieces = self.compile_pieces()
        if self.request["action"] == "run" and pieces:
            yield from self.execute(*pieces)
            yield from self.shut_down()
        yield encode(self.report)

    def set_up(self):
        request = self.request
        folder = os.path.dirname(self.path)
        if request.get("isLive"):
            stdout.reconfigure(write_through=True)
        sys.argv = request["args"]
        sys.orig_argv = ["python", *sys.argv]
        sys.path.insert(0, folder)
        vars(self.main).update(
            __file__=self.path,
            __cached__=None,
            __builtins__=builtins,
            __loader__=SourceFileLoader("__main__", self.path),
        )
        modules["__main__"] = self.main
        recursion.most = request["depth"] + 1
        random.seed(os.urandom(16))
        self.unload_shadowed(shown_name(folder + "/"))

    def unload_shadowed(self, folder):
        """A student's own `random.py` wins over the library's, preloaded or not."""
        own = {
            name.removeprefix(folder).removesuffix(".py").removesuffix("/__init__")
            for name in self.request["names"]
            if name.endswith(".py")
        }
        shadowed = {name for name in own if name in modules} - NEVER_SHADOWED - {"__main__"}
        if shadowed:
            for name in [name for name in modules if name.partition(".")[0] in shadowed]:
                del modules[name]

    def compile_pieces(self):
        with open(self.path, "rb", buffering=0) as file:
            sources = [(file.read().decode(), self.path)]
        if (test_code := self.request.get("testCode")) is not None:
            sources.append((test_code, TEST_FILE))
            linecache.cache[TEST_FILE] = (0, None, test_code.splitlines(True), TEST_FILE)
        # Its searches are slower, so it is only for a program that may need it.
        if any("bisect" in text and "key" in text and "range" in text for text, _ in sources):
            if hasattr(modules.get("bisect"), "insort"):
                __import__("_wide_bisect")
        try:
            return [compile_piece(text, name) for text, name in sources]
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            self.fail(error)
            self.report["isSyntaxError"] = True
            return None

    def execute(self, source, test=None):
        names = vars(self.main)
        if test is None:
            return self.note_ending((yield from self.call(exec, source, names)))
        # As when it is imported, so that `if __name__ == "__main__"` keeps its input() out of a test.
        names["__name__"] = os.path.basename(self.path).removesuffix(".py")
        modules.setdefault(names["__name__"], self.main)
        error = yield from self.call(exec, source, names)
        if error is None:
            names["__name__"] = "__main__"
            error = yield from self.call(exec, test, names)
        if isinstance(error, SystemExit):
            passed = (frame.f_code.co_filename for frame, _ in frames_of(error))
            self.report["endedEarly"] = any(name.startswith(HOME) for name in passed)
        return self.note_ending(error)

    def call(self, function, *arguments):
        """Has the host call it, under the program's recursion limit. Gives what it raised."""
        piece = partial(function, *arguments)
        # Python refuses a limit that the driver's own frames have already reached.
        set_recursion_limit(max(min(recursion.wanted, recursion.most), 8))
        return (yield piece)

    def note_ending(self, error):
        if isinstance(error, SystemExit):
            self.exit(error)
        elif error is not None:
            self.fail(error)

    def exit(self, error):
        code = error.code
        if code is not None and not isinstance(code, int):
            print(code, file=stderr)
            self.report.update(exitCode=1, error=self.describe(error))
        elif code:
            message = f"The program exited with code {code & 255}"
            self.report.update(exitCode=code & 255, error={**self.describe(error), "message": message})

    def fail(self, error):
        for each in chain_of(error):
            drop_own_frames(each)
        self.report.update(exitCode=1, error=self.describe(error))
        if is_size_overflow(error):
            self.report["outOfMemory"] = True
        if (hook := getattr(sys, "excepthook", default_excepthook)) is not default_excepthook:
            try:
                return hook(type(error), error, error.__traceback__)
            except BaseException:
                pass
        stderr.write("".join(format_exception(error)).replace(f'File "{HOME}', 'File "'))

    def describe(self, error):
        place = self.place_of(frames_of(error))
        if isinstance(error, SyntaxError) and str(error.filename).startswith((HOME, TEST_FILE)):
            place = self.in_file(error.filename, {"line": error.lineno, "column": error.offset})
        return {"message": message_of(error), **place}

    def place_of(self, frames):
        """The innermost place that is in the program's own files."""
        own = ((frame.f_code, at) for frame, at in frames if is_programs(frame.f_code))
        shown = list(islice(own, MAX_TRACE_ENTRIES))
        if not shown:
            return {}
        trace = [{"name": code.co_name, **position_of(code, at)} for code, at in shown]
        return self.in_file(shown[0][0].co_filename, {**trace[0], "trace": trace})

    def in_file(self, path, place):
        return place if path == self.path else {**place, "file": shown_name(path)}

    def shut_down(self):
        """What a program can notice of an interpreter's exit. The rest would take longer than most runs."""
        if threading.active_count() > 1 or threading._threading_atexits:
            yield from self.call(threading._shutdown)
        if atexit._ncallbacks():
            yield from self.call(atexit._run_exitfuncs)
        # A collection may close a file before the buffer above it, so all are flushed first.
        flush_streams(*reversed([*filter(is_file, gc.get_objects())]))
        for name in [*modules.keys() - preloaded, "__main__"]:
            modules.pop(name, None)
        self.main = None
        yield from self.call(gc.collect)
        flush_streams()


def drive(message):
    global run, steps
    if not isinstance(message, str):
        return steps.send(message)
    request = decode(message)
    if request["action"] == "salvage":
        flush_streams()
        return encode(run.place_of(active_frames()))
    run = Run(request)
    steps = run.steps()
    return next(steps)


def unbuffered_below(descriptor, name, **options):
    """With one buffer and no lock, a stream can still be flushed when a limit has stopped the program."""
    raw = io.FileIO(descriptor, "w", closefd=False)
    raw.name = name
    raw.raw = raw
    stream = io.TextIOWrapper(raw, encoding="utf-8", newline="\n", **options)
    stream.mode = "w"
    return stream


def read_what_is_there(descriptor, length, /):
    """Contestants ask for a gigabyte to get all of their input, and Linux charges only for what comes."""
    if length > LARGE_READ_BYTES:
        length = min(length, max(os.fstat(descriptor).st_size, LARGE_READ_BYTES))
    return read(descriptor, length)


run = steps = None
recursion = RecursionLimit()
stdout = sys.stdout = sys.__stdout__ = unbuffered_below(1, "<stdout>", errors="surrogateescape")
stderr = sys.stderr = sys.__stderr__ = unbuffered_below(
    2, "<stderr>", errors="backslashreplace", write_through=True
)
sys.setrecursionlimit = recursion.set
sys.getrecursionlimit = recursion.get
# Contestants use it for infinity, and a 32-bit one would silently change their answers.
sys.maxsize = 2**63 - 1
os.read = read_what_is_there
sys._paddock_driver = drive
sys._paddock_error_types = _linux_errors.install()
sys.path.remove("/paddock")
# Both would need a JavaScript host.
modules.update(_pyodide_core=None, _ctypes=None)

for name in PRELOADED:
    __import__(name)
# A first traceback imports what the later ones need.
try:
    missing  # noqa: B018, F821
except NameError as error:
    format_exception(error)
linecache.clearcache()

preloaded = set(modules)
gc.collect()
gc.freeze()
