"""Lets `bisect` search a range of more than 2**31 numbers, as in `bisect_left(range(10**18), x, key=f)`."""

import bisect


def _widened(search, is_right_of):
    def wide(a, x, lo=0, hi=None, *, key=None):
        if type(a) is not range or lo < 0:
            return search(a, x, lo, hi, key=key)
        if hi is None:
            hi = a.index(a[-1]) + 1 if a else 0
        while lo < hi:
            middle = (lo + hi) // 2
            if is_right_of(x, a[middle] if key is None else key(a[middle])):
                lo = middle + 1
            else:
                hi = middle
        return lo

    return wide


bisect.bisect_left = _widened(bisect.bisect_left, lambda x, item: item < x)
bisect.bisect = bisect.bisect_right = _widened(bisect.bisect_right, lambda x, item: not x < item)
