import io, sys
sys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8")
sys.stdin.reconfigure(encoding="utf-8")
print("你好", input())
