import statistics, heapq
print(statistics.mine(), heapq.mine())
