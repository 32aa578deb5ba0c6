from functools import reduce


def main():
    numbers = list(range(1, 1001))
    total = 0
    for k in range(6000, 0, -1):
        shifted = list(map(lambda x: x + k, numbers))
        kept = list(filter(lambda x: x % 3 == 0, shifted))
        total = reduce(lambda a, b: a + b, kept, total)
    print(total)


main()
