def main():
    n = 2500
    a = [i * i % 17 for i in range(n)]
    b = [i * 7 % 13 for i in range(n)]
    table = [[0] * (n + 1) for _ in range(n + 1)]
    for i in range(1, n + 1):
        row, above = table[i], table[i - 1]
        for j in range(1, n + 1):
            if a[i - 1] == b[j - 1]:
                row[j] = above[j - 1] + 1
            elif above[j] > row[j - 1]:
                row[j] = above[j]
            else:
                row[j] = row[j - 1]
    print(table[n][n])


main()
