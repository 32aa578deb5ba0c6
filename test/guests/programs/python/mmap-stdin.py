import mmap
text = mmap.mmap(0, 0, access=mmap.ACCESS_READ)
print(text.readline(), text.read().split())
