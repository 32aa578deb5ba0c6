from bisect import bisect, bisect_left
print(bisect_left(range(10**18), 10**30, key=lambda x: x * x), bisect(range(0, 10**12, 7), 700, key=abs))
print(bisect_left(range(10**18), True, 10**10, 10**11, key=lambda x: x > 5 * 10**10), bisect([1, 2, 2, 3], 2), bisect(range(0), 1))
