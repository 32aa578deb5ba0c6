import sys
data = sys.stdin.buffer.read().split()
sys.stdout.buffer.write(b"\n".join(sorted(data)) + b"\n")
