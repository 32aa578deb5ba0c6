def double(x):
    """
    >>> double(2)
    4
    """
    return 2 * x
import doctest
print(tuple(doctest.testmod()))
