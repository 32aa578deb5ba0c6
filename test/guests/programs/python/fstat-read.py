import io, os
input = io.BytesIO(os.read(0, os.fstat(0).st_size)).readline
for _ in range(int(input())):
    os.write(1, b"%d\n" % sum(map(int, input().split())))
