n = 10**6
prime = bytearray([1]) * n
for i in range(2, 1000):
    if prime[i]:
        prime[i * i::i] = bytes(len(range(i * i, n, i)))
print(sum(prime) - 2)
