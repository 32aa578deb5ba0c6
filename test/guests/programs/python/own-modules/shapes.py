import math
def area(r):
    return math.pi * r * r
if __name__ == "__main__":
    print("not when imported")
