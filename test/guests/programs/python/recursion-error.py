import sys
def f(n):
    return f(n + 1)
try:
    f(0)
except RecursionError:
    print("too deep", sys.getrecursionlimit())
