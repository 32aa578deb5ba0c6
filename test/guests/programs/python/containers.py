from collections import Counter, OrderedDict, defaultdict, namedtuple
from bisect import bisect_left
from array import array
words = input().split()
by = defaultdict(list)
for w in words: by[len(w)].append(w)
print(Counter(words).most_common(2), dict(by), namedtuple("P", "x y")(1, 2), list(OrderedDict(a=1)))
print(bisect_left([1, 3, 5], 4), array("q", [10**18]), {5, 100, 33, -1, 8})
