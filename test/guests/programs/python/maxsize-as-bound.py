import sys
from itertools import count, islice
print([1, 2, 3][:sys.maxsize], "abc".find("c", 0, sys.maxsize), next(iter(range(sys.maxsize))))
print(list(islice(count(10**12), 2)), range(10**18)[10**17], 10**15 in range(10**18))
