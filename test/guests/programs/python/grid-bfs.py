from collections import deque
grid = [line.strip() for line in open(0)]
seen, todo = {(0, 0): 0}, deque([(0, 0)])
while todo:
    r, c = todo.popleft()
    for p in (r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1):
        if 0 <= p[0] < len(grid) and 0 <= p[1] < len(grid[0]) and grid[p[0]][p[1]] == "." and p not in seen:
            seen[p] = seen[r, c] + 1
            todo.append(p)
print(max(seen.values()))
