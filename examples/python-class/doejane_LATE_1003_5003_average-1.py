import statistics
import sys

count, *numbers = map(int, sys.stdin.read().split())
print(statistics.fmean(numbers))
