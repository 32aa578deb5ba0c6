"""Runs a DMOJ checker, which is a module with a function `check`, as an ICPC output validator."""

import json
import runpy
import sys
from types import ModuleType

ACCEPTED, WRONG = 42, 43


class CheckerResult:
    def __init__(self, passed, points, feedback=None, extended_feedback=None):
        self.passed = passed
        self.points = points
        self.message = "\n".join(filter(None, [feedback, extended_feedback]))


def utf8bytes(text):
    return text.encode() if isinstance(text, str) else text


def utf8text(data, errors="strict"):
    return data.decode(errors=errors) if isinstance(data, bytes) else data


# What checkers import of the judge.
MODULES = {
    "dmoj": {},
    "dmoj.result": {"CheckerResult": CheckerResult},
    "dmoj.utils": {},
    "dmoj.utils.unicode": {"utf8bytes": utf8bytes, "utf8text": utf8text},
}


def read(path):
    with open(path, "rb") as file:
        return file.read()


def write(path, text):
    with open(path, "w") as file:
        file.write(text)


def main():
    """After the usual three arguments come the checker's file, and its keyword arguments as JSON."""
    input_file, answer_file, feedback, checker, options = sys.argv[1:]
    for name, members in MODULES.items():
        sys.modules[name] = module = ModuleType(name)
        vars(module).update(members)
    check = runpy.run_path(checker)["check"]
    result = check(sys.stdin.buffer.read(), read(answer_file), judge_input=read(input_file), **json.loads(options))
    if isinstance(result, CheckerResult):
        write(feedback + "judgemessage.txt", result.message)
        write(feedback + "score.txt", str(result.points))
        result = result.passed
    sys.exit(ACCEPTED if result else WRONG)
