def main():
    total = 0
    for i in range(20000000):
        if i % 3 == 0:
            total += i % 1000
        else:
            total -= 1
    print(total)


main()
