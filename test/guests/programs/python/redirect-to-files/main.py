import sys
sys.stdin = open("milk.in")
sys.stdout = open("milk.out", "w")
print(sum(map(int, input().split())))
sys.stdout.close()
sys.stdout = sys.__stdout__
print(open("milk.out").read())
