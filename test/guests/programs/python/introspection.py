import ast, inspect, sys, traceback
def f(x, y=2):
    return x[y]
print(inspect.getsource(f), inspect.signature(f), eval(input()), ast.literal_eval("[1, (2,)]"))
try:
    f([])
except IndexError:
    print([(t.name, t.lineno, t.line) for t in traceback.extract_tb(sys.exc_info()[2])])
print(len(inspect.stack()), sys.stdin.isatty())
