n, target = map(int, input().split())
larger = min(n, target - 1)
print(larger, target - larger)
