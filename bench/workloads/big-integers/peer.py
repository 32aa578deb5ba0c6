import sys


def main():
    factorial = 1
    for i in range(2, 30001):
        factorial *= i
    a, b = 0, 1
    for _ in range(200000):
        a, b = b, a + b
    print(len(str(factorial)), factorial // a % 1000000007)


if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
main()
