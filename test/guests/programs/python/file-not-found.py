try:
    open("scores.txt")
except FileNotFoundError as e:
    print(e)
