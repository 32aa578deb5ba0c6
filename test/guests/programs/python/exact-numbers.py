from decimal import Decimal, ROUND_HALF_UP, getcontext
from fractions import Fraction
import statistics
getcontext().prec = 50
print(Decimal(2).sqrt(), Decimal("2.675").quantize(Decimal("0.01"), ROUND_HALF_UP))
print(sum(Fraction(1, n) for n in range(1, 20)), statistics.median([3, 1, 4, 2]), statistics.stdev([2, 4, 4, 5]))
