def gcd(a, b):
    while b:
        a, b = b, a % b
    return a


print(sum(gcd(n, 720720) for n in range(1, 2000001)))
