import math, sys
sys.set_int_max_str_digits(0)
print(len(str(math.factorial(3000))), pow(3, -1, 10**9 + 7), math.isqrt(10**40), math.comb(100, 50))
print((1 << 100).bit_length(), -7 // 2, -7 % 3, int("zz", 36), (2**64 - 1).to_bytes(8, "big"))
