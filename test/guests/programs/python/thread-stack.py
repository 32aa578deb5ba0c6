import sys, threading
from functools import cache
def main():
    @cache
    def depth(n):
        return n and 1 + depth(n - 1)
    print(depth(int(input())))
sys.setrecursionlimit(1 << 25)
threading.stack_size(1 << 27)
threading.Thread(target=main).start()
