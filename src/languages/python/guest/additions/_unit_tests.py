"""Finds the tests in a teacher's test_*.py without running it, and runs one of them against a submission."""

import ast
import importlib.util
import json
import linecache
import os
import sys
import traceback
import unittest
from types import CoroutineType, GeneratorType, ModuleType

from _assertions import compile_explaining

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


def is_skipped(node):
    return any(
        ast.unparse(each).partition("(")[0] in ("skip", "unittest.skip") for each in node.decorator_list
    )


def is_test(node):
    return isinstance(node, FUNCTIONS) and node.name.startswith("test")


def needs_arguments(function, given):
    """A decorator such as `patch` may supply them."""
    return len(function.args.args) - len(function.args.defaults) > given and not function.decorator_list


def survey_module(tree):
    """Each test by its name, and what would make a test be lost."""
    tests, methods, cases, faults = {}, {}, set(), []
    for node in tree.body:
        if is_test(node) and (node.name.startswith("test_") or not needs_arguments(node, 0)):
            if node.name in tests:
                faults.append(f"line {node.lineno}: {node.name} is defined twice")
            tests[node.name] = node
        elif isinstance(node, ast.ClassDef):
            bases = [ast.unparse(base) for base in node.bases]
            own = methods[node.name] = {}
            for base in reversed(bases):
                own.update(methods.get(base, {}))
            own.update({each.name: each for each in node.body if is_test(each)})
            if any(base not in methods and base != "object" or base in cases for base in bases):
                cases.add(node.name)
            is_mixin = any(node.name in map(ast.unparse, getattr(other, "bases", [])) for other in tree.body)
            is_plain_case = node.name.startswith("Test") and not is_mixin
            if (node.name in cases or is_plain_case) and not is_skipped(node):
                tests.update({f"{node.name}.{name}": method for name, method in own.items()})
        elif not isinstance(node, FUNCTIONS):
            nested = filter(is_test, ast.walk(node))
            faults += [f"line {each.lineno}: {each.name} must be at the top level" for each in nested]
    for name, node in tests.items():
        if needs_arguments(node, name.count(".")):
            faults.append(f"line {node.lineno}: {name} takes arguments, and there are no fixtures here")
    return [name for name, node in tests.items() if not is_skipped(node)], faults


def foreign_imports(tree):
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            names.append(node.module)
    return sorted({name.partition(".")[0] for name in names} - sys.stdlib_module_names - {"__main__"})


def survey():
    """Reads a list of sources from stdin, and prints what each holds. Both are JSON."""
    findings = []
    for source in json.load(sys.stdin):
        try:
            tree = ast.parse(source)
            tests, faults = survey_module(tree)
            findings.append({"tests": tests, "imports": foreign_imports(tree), "faults": faults})
        except SyntaxError as error:
            findings.append({"tests": [], "imports": [], "faults": [f"line {error.lineno}: {error.msg}"]})
    json.dump(findings, sys.stdout)


class FirstFailure(unittest.TestResult):
    """Keeps the exception itself, where the standard result keeps its text."""

    error = None

    def keep(self, error):
        if self.error is None:
            self.error = error

    def addError(self, test, err):
        self.keep(err[1])

    addFailure = addError

    def addSubTest(self, test, subtest, err):
        if err:
            err[1].add_note(f"in {subtest._subDescription()}")
            self.keep(err[1])

    def addSkip(self, test, reason):
        # A submission could raise it too, so it earns nothing.
        self.keep(unittest.SkipTest(reason))

    def addUnexpectedSuccess(self, test):
        self.keep(AssertionError("The test was expected to fail"))


def call(function):
    outcome = function()
    if isinstance(outcome, CoroutineType):
        __import__("asyncio").run(outcome)
    elif isinstance(outcome, GeneratorType):
        raise TypeError("A test must not yield")


def call_hook(owner, name, argument):
    if hook := getattr(owner, name, None):
        hook(*[argument][: hook.__code__.co_argcount - hasattr(hook, "__self__")])


def run_test(module, name):
    owner_name, _, own_name = name.rpartition(".")
    owner = getattr(module, owner_name) if owner_name else module
    if owner_name and issubclass(owner, unittest.TestCase):
        result = FirstFailure()
        unittest.TestSuite([owner(own_name)]).run(result)
        if result.error is not None:
            raise result.error
        return
    call_hook(module, "setup_module", module)
    if owner_name:
        call_hook(owner, "setup_class", owner)
        owner = owner()
    function, kind = getattr(owner, own_name), "method" if owner_name else "function"
    call_hook(owner, f"setup_{kind}", function)
    call(function)
    call_hook(owner, f"teardown_{kind}", function)


def reporter(home):
    def report(kind, error, _):
        """Only the frames of the test and the submission mean anything to a student."""
        summary = traceback.TracebackException.from_exception(error)
        summary.stack[:] = [frame for frame in summary.stack if frame.filename.startswith(home)]
        sys.__stderr__.write("".join(summary.format(chain=False)).replace(f'File "{home}', 'File "'))

    return report


def run(file_name, source, name, wanted):
    """`wanted` are the student's modules that the test imports. The submission stands for a missing one."""
    submission = sys.modules["__main__"]
    home = submission.__file__.removesuffix(sys.argv[0])
    missing = [each for each in wanted if each not in sys.modules and not importlib.util.find_spec(each)]
    if len(missing) == 1:
        sys.modules[missing[0]] = submission

    module = ModuleType(os.path.basename(file_name).removesuffix(".py"))
    if not wanted:
        vars(module).update({key: value for key, value in vars(submission).items() if key[:2] != "__"})
    module.__file__ = path = home + file_name
    sys.modules[module.__name__] = module
    linecache.cache[path] = (0, None, source.splitlines(True), path)
    sys.excepthook = reporter(home)
    unittest.main = lambda *arguments, **options: None
    exec(compile_explaining(source, path), vars(module))
    run_test(module, name)
