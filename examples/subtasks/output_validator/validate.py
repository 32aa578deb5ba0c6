import sys

input_file, _, feedback_folder = sys.argv[1:4]


def reject(message):
    with open(feedback_folder + "teammessage.txt", "w") as file:
        file.write(message)
    sys.exit(43)


with open(input_file) as file:
    n, target = map(int, file.read().split())
try:
    a, b = map(int, sys.stdin.read().split())
except ValueError:
    reject("Print two whole numbers")
if a == b or not (1 <= a <= n and 1 <= b <= n):
    reject(f"The numbers must differ, and be from 1 to {n}")
if a + b != target:
    reject(f"{a} + {b} is not {target}")
sys.exit(42)
