for i in range(9):
    print(i)
    if i == 2:
        exit()
quit(1)
