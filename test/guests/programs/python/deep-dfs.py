import sys
sys.setrecursionlimit(10**6)
n = 100000
children = [[i + 1] for i in range(n)] + [[]]
def size(v):
    total = 1
    for c in children[v]:
        total += size(c)
    return total
print(size(0))
