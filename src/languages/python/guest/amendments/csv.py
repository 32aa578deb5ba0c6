# Paddock gives `sys.maxsize` 64 bits, and programs pass it here, where a size has 32.


def field_size_limit(*limit, _set=field_size_limit):
    return _set(*(min(each, 2**31 - 1) for each in limit))
