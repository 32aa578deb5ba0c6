import cmath, math
print(0.1 + 0.2, 1e22, 1e-7, round(2.675, 2), round(0.5), f"{1234567.891:,.2f}", "%.10f" % math.pi)
print(math.sqrt(2), math.log(1000, 10), math.exp(1), math.atan2(1, 2), math.sin(1e6), 2 ** 0.3, cmath.sqrt(-4), math.hypot(3, 4))
