n, *a = map(int, open(0).read().split())
print(n, sum(a), *sorted(a)[::-1])
