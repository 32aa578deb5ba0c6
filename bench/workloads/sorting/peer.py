def quicksort(a, low, high):
    if low >= high:
        return
    pivot = a[(low + high) // 2]
    i, j = low, high
    while i <= j:
        while a[i] < pivot:
            i += 1
        while a[j] > pivot:
            j -= 1
        if i <= j:
            a[i], a[j] = a[j], a[i]
            i += 1
            j -= 1
    quicksort(a, low, j)
    quicksort(a, i, high)


def main():
    items = []
    seed = 42
    for _ in range(600000):
        seed = (seed * 1103515245 + 12345) % 2147483648
        items.append(seed % 1000000)
    quicksort(items, 0, len(items) - 1)
    digest = 0
    for item in items:
        digest = (digest * 31 + item) % 1000000007
    print(digest)


main()
