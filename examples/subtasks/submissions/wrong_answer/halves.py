n, target = map(int, input().split())
print(target // 2, target - target // 2)
