def main():
    size = 500
    inside = 0
    for row in range(size):
        for column in range(size):
            cx = 3.0 * column / size - 2.0
            cy = 2.0 * row / size - 1.0
            x = y = 0.0
            passes = 0
            while passes < 100 and x * x + y * y <= 4.0:
                x, y = x * x - y * y + cx, 2.0 * x * y + cy
                passes += 1
            if passes == 100:
                inside += 1
    print(inside)


main()
