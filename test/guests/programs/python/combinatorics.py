from itertools import *
from functools import reduce, cmp_to_key
import operator
print(list(permutations("abc", 2)), list(accumulate(range(6))), [(k, len(list(g))) for k, g in groupby("aabccc")])
print(reduce(operator.xor, range(99)), sorted(["3", "30", "34"], key=cmp_to_key(lambda a, b: int(b + a) - int(a + b))))
