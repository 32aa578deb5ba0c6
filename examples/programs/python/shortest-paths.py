import heapq

towns, roads = map(int, input().split())
neighbours = [[] for _ in range(towns)]
for _ in range(roads):
    a, b, length = map(int, input().split())
    neighbours[a].append((b, length))
    neighbours[b].append((a, length))

distances = {}
frontier = [(0, 0)]
while frontier:
    distance, town = heapq.heappop(frontier)
    if town not in distances:
        distances[town] = distance
        for other, length in neighbours[town]:
            heapq.heappush(frontier, (distance + length, other))

for town in range(towns):
    print(town, distances.get(town, "unreachable"))
