"""Writes the standard library, with its bytecode, to /library.pack. It runs when Paddock is built."""

import importlib.util
import json
import marshal
import os
import zipfile

# The bridge to JavaScript, and what needs it.
LEFT_OUT = ("pyodide/", "_pyodide/", "site-packages/", "webbrowser.py", "antigravity.py")

# Marks bytecode that is used without looking at its source.
UNCHECKED = (1).to_bytes(4, "little") + bytes(8)


def amended(name, source):
    """A file in amendments/ that is named after a module runs at that module's end."""
    path = "/amendments/" + name.replace("/", ".")
    if not os.path.exists(path):
        return source
    with open(path, "rb") as amendment:
        return source + b"\n\n" + amendment.read()


def bytecode(name, source):
    code = compile(source, f"/lib/python3.14/{name}", "exec", dont_inherit=True)
    return importlib.util.MAGIC_NUMBER + UNCHECKED + marshal.dumps(code)


def sources():
    with zipfile.ZipFile("/lib/python314.zip") as archive:
        for name in sorted(archive.namelist()):
            if not name.startswith(LEFT_OUT) and not name.endswith("/"):
                yield name, amended(name, archive.read(name))
    for name in sorted(os.listdir("/additions")):
        with open(f"/additions/{name}", "rb") as addition:
            yield name, addition.read()


def library():
    for name, source in sources():
        yield name, source
        if name.endswith(".py"):
            yield importlib.util.cache_from_source(name), bytecode(name, source)


files = dict(library())
index = json.dumps([[name, len(content)] for name, content in files.items()]).encode()
with open("/library.pack", "wb") as pack:
    pack.writelines([len(index).to_bytes(4, "little"), index, *files.values()])
