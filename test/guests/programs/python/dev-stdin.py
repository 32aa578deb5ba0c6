print(open("/dev/stdin").read().split())
