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


def lines_of(data):
    return [line for line in data.splitlines() if line]


def in_any_order(output, answer, split_on="lines", **_):
    def items(data):
        return sorted(data.split() if split_on == "whitespace" else map(bytes.split, lines_of(data)))

    return items(output) == items(answer)


def same_letters(output, answer, **_):
    return sorted(b"".join(output.lower().split())) == sorted(b"".join(answer.lower().split()))


def by_right_lines(output, answer, point_value, **_):
    given, wanted = lines_of(output), lines_of(answer)
    if len(given) > len(wanted) or not wanted:
        return not given
    right = sum(a.strip() == b.strip() for a, b in zip(given, wanted, strict=False))
    message = f"{right} of {len(wanted)} lines are right"
    return CheckerResult(right == len(wanted), point_value * right / len(wanted), message)


# Those of the judge's own that no comparison of ours matches.
BUILT_IN = {
    "sorted": in_any_order,
    "unordered": lambda output, answer, **_: in_any_order(output, answer, "whitespace"),
    "easy": same_letters,
    "linecount": by_right_lines,
}


def read(path):
    with open(path, "rb") as file:
        return file.read()


def write(path, text):
    with open(path, "w") as file:
        file.write(text)


def main():
    """After the usual three arguments come the checker's name or file, and its keyword arguments as JSON."""
    input_file, answer_file, feedback, checker, options = sys.argv[1:]
    for name, members in MODULES.items():
        sys.modules[name] = module = ModuleType(name)
        vars(module).update(members)
    check = BUILT_IN.get(checker) or runpy.run_path(checker)["check"]
    result = check(
        sys.stdin.buffer.read(), read(answer_file), judge_input=read(input_file), **json.loads(options)
    )
    if isinstance(result, CheckerResult):
        write(feedback + "judgemessage.txt", result.message)
        write(feedback + "score.txt", str(result.points))
        result = result.passed or result.points > 0
    sys.exit(ACCEPTED if result else WRONG)
