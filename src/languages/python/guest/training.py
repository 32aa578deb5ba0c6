"""A little of all that programs do much of. What CPython does for it decides how its binary is tuned."""

import bisect
import heapq
import io
import math
import re
import sys
from collections import Counter, defaultdict, deque
from functools import lru_cache
from itertools import accumulate, combinations, permutations

N = 12_000
MODULUS = 10**9 + 7


def integers():
    total, state = 0, 1
    for i in range(2 * N):
        state = state * 48271 % 2147483647
        total = (total * 31 + i * i) % MODULUS
        low = i & 255 | (i >> 3) ^ (i << 1)
        if i % 3 == 0 or low // 7 > abs(i - 100):
            total += min(i, low) - max(low, 9)
    n = 0
    while n < 4 * N:
        n += 1
        if n * 2 - 1 <= low and n != 7:
            low -= 1
    power = 1
    for i in range(1, 1500):
        power *= i
    return str(power % 10**400), pow(3, total, MODULUS), math.gcd(total, state), divmod(power, total)


def floats():
    x, y = 0.1, 0.2
    for i in range(1, 2 * N):
        x, y = x * 0.5 - y * y + 1.0 / i, math.sqrt(abs(x) + i * 0.001) / 2
        if x * x + y * y > 4.0:
            x = y = float(i % 5) ** 2 / 100
    return int(x), round(y, 3)


def tables():
    first, second = "paddock" * 18, "haddock" * 18
    table = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i in range(1, len(first) + 1):
        for j, letter in enumerate(second, 1):
            if first[i - 1] == letter:
                table[i][j] = table[i - 1][j - 1] + 1
            else:
                table[i][j] = max(table[i - 1][j], table[i][j - 1])
    marks = [True] * (3 * N)
    for i in range(2, len(marks)):
        if marks[i]:
            for j in range(2 * i, len(marks), i):
                marks[j] = False
    return table[-1][-1], sum(marks), marks[5:50][::-1]


def graphs():
    edges = defaultdict(list)
    for i in range(N):
        edges[i % 3001].append((i * 7919 % 3001, i % 97))
    best, frontier = {}, [(0, 0)]
    while frontier:
        distance, node = heapq.heappop(frontier)
        if node not in best:
            best[node] = distance
            for other, length in edges[node]:
                heapq.heappush(frontier, (distance + length, other))
    seen, queue = {(0, 0)}, deque([(0, 0)])
    while queue:
        x, y = queue.popleft()
        for dx, dy in ((0, 1), (1, 0), (0, -1), (-1, 0)):
            if 0 <= x + dx < 70 and 0 <= y + dy < 70 and (x + dx, y + dy) not in seen:
                seen.add((x + dx, y + dy))
                queue.append((x + dx, y + dy))


def sequences():
    numbers = [i * 7919 % 10007 for i in range(N)]
    ordered = sorted(numbers)
    pairs = sorted(zip(numbers, ordered, strict=True), key=lambda pair: -pair[1])
    pairs.sort()
    stack = []
    for number in numbers:
        while stack and stack[-1] < number:
            stack.pop()
        stack.append(bisect.bisect_left(ordered, number))
    for i in range(len(numbers) - 1):
        if numbers[i] > numbers[i + 1]:
            numbers[i], numbers[i + 1] = numbers[i + 1], numbers[i]
    sum(a * b for a, b in combinations(range(150), 2))
    return list(accumulate(numbers)), any(p[0] > 9 for p in permutations(range(7))), set(numbers)


def texts():
    source = io.TextIOWrapper(
        io.BytesIO("".join(f"{i} {i * i % 1000} w{i % 500}\n" for i in range(N)).encode())
    )
    output = io.TextIOWrapper(io.BytesIO())
    counts, built = {}, ""
    for line in iter(source.readline, ""):
        *digits, word = line.strip().split()
        a, b = map(int, digits)
        counts[word] = counts.get(word, 0) + 1
        built += chr(ord(word[1]) + 1) + str(b)[:2]
        print(a + b, word, file=output)
    return Counter(built), " ".join(map(str, range(N))).replace("1", "2").upper(), re.findall(r"\d2", built)


class Node:
    def __init__(self, key):
        self.key = key
        self.left = self.right = None

    def insert(self, key):
        side = "left" if key < self.key else "right"
        child = self.left if key < self.key else self.right
        if child is None:
            setattr(self, side, Node(key))
        else:
            child.insert(key)


def walk(node):
    if node:
        yield from walk(node.left)
        yield node.key
        yield from walk(node.right)


def calls():
    def plain(n):
        return 1 if n < 2 else plain(n - 1) + plain(n - 2)

    @lru_cache(None)
    def cached(a, b):
        return 1 if a == 0 or b == 0 else (cached(a - 1, b) + cached(a, b - 1)) % MODULUS

    root = Node(5000)
    for i in range(N // 6):
        root.insert(i * 7919 % 10007)
    return plain(21), cached(70, 70), list(walk(root))


for work in (integers, floats, tables, graphs, sequences, texts, calls):
    work()

# Much is written at the top level, where names are looked up in another way.
grand_total = 0
row = list(range(100))
for step in range(2 * N):
    grand_total += row[step % 100] * step
    if step % 100 == 0:
        sys.stdout.write(f"{grand_total}\n")
