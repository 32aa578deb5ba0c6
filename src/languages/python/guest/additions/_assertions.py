"""Compiles a teacher's code so that a failed `assert` shows the values that it compared."""

import ast
import sys

MAX_SHOWN_CHARACTERS = 200
MAX_SHOWN_PARTS = 6

# By the id of the frame that is evaluating an assertion, since one assertion may call another.
noted = {}


def begin():
    noted[id(sys._getframe(1))] = {}
    return True


def note(index, value):
    noted[id(sys._getframe(1))][index] = value
    return value


def end():
    """A test may check that an object is freed, so none is kept."""
    del noted[id(sys._getframe(1))]
    return True


def shown(value):
    try:
        text = repr(value)
    except Exception:
        text = object.__repr__(value)
    return text if len(text) <= MAX_SHOWN_CHARACTERS else text[:MAX_SHOWN_CHARACTERS] + "…"


def explain(assertion, parts, *message):
    values = noted.pop(id(sys._getframe(1)))
    # A part that was never reached has no value, and that of a literal says nothing.
    pairs = {parts[index]: shown(value) for index, value in sorted(values.items()) if not callable(value)}
    lines = [f"  {part} is {text}" for part, text in pairs.items() if part != text]
    return "\n".join([*map(str, message), f"assert {assertion}", *lines[:MAX_SHOWN_PARTS]])


def own_call(name, *arguments):
    """It binds no name, since the code shares its names with the submission."""
    module = ast.Call(ast.Name("__import__", ast.Load()), [ast.Constant(__name__)])
    return ast.Call(ast.Attribute(module, name, ast.Load()), list(arguments))


class Noting:
    """Wraps the parts of one condition. Each is still evaluated once, and in its own order."""

    def __init__(self):
        self.parts = []

    def wrap(self, node):
        if isinstance(node, ast.BoolOp):
            node.values = [self.wrap(value) for value in node.values]
        elif isinstance(node, ast.UnaryOp):
            node.operand = self.wrap(node.operand)
        elif isinstance(node, ast.Compare):
            node.left, *node.comparators = map(self.wrap, [node.left, *node.comparators])
        elif not isinstance(node, (ast.Constant, ast.Starred, ast.GeneratorExp, ast.Lambda)):
            return self.record(node)
        return node

    def record(self, node):
        index = len(self.parts)
        self.parts.append(ast.unparse(node))
        if isinstance(node, ast.Call):
            node.args = [self.wrap(argument) for argument in node.args]
        elif isinstance(node, ast.BinOp):
            node.left, node.right = self.wrap(node.left), self.wrap(node.right)
        return ast.copy_location(own_call("note", ast.Constant(index), node), node)


class Explaining(ast.NodeTransformer):
    def visit_Assert(self, node):
        text = ast.Constant(ast.unparse(node.test))
        noting = Noting()
        test = ast.BoolOp(ast.And(), [own_call("begin"), noting.wrap(node.test), own_call("end")])
        node.test = ast.copy_location(test, node.test)
        node.msg = own_call("explain", text, ast.Constant(tuple(noting.parts)), *filter(None, [node.msg]))
        return ast.fix_missing_locations(node)


def compile_explaining(source, name):
    tree = compile(source, name, "exec", ast.PyCF_ONLY_AST, dont_inherit=True)
    return compile(Explaining().visit(tree), name, "exec", dont_inherit=True)
