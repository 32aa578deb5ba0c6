while True:
    try:
        a, b = map(int, input().split())
    except EOFError as e:
        print(e)
        break
    print(abs(a - b))
