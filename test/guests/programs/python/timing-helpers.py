import gc, timeit, tracemalloc, getpass, platform
gc.disable()
print(timeit.timeit("1 + 1", number=100) > 0, platform.python_implementation())
