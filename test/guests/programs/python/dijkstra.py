import heapq, sys
input = sys.stdin.readline
n, m = map(int, input().split())
g = [[] for _ in range(n)]
for _ in range(m):
    a, b, w = map(int, input().split())
    g[a].append((b, w))
dist = [0] + [sys.maxsize] * (n - 1)
heap = [(0, 0)]
while heap:
    d, v = heapq.heappop(heap)
    for u, w in g[v]:
        if d + w < dist[u]:
            dist[u] = d + w
            heapq.heappush(heap, (d + w, u))
print(dist)
