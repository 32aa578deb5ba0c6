n, target = map(int, input().split())
pairs = ((a, b) for a in range(1, n + 1) for b in range(1, a))
print(*next((a, b) for a, b in pairs if a + b == target))
