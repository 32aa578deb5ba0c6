import sys
sys.excepthook = lambda kind, error, tb: print("oops:", kind.__name__, error)
int("x")
