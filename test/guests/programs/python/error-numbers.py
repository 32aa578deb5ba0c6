import errno, os
os.makedirs("a/b")
for act in [lambda: os.rmdir("a"), lambda: os.mkdir("a"), lambda: open("a"), lambda: os.rename("x", "y"), lambda: os.close(99)]:
    try:
        act()
    except OSError as e:
        print(e, errno.errorcode[e.errno])
class Mine(IOError):
    pass
print(OSError(44, "my own"), Mine("plain"), FileNotFoundError())
