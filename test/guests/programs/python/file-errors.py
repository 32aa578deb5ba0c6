import os
os.mkdir("d")
open("d/f", "w").close()
for act in [lambda: open("absent.txt"), lambda: open("d"), lambda: os.mkdir("d"), lambda: open("d/f/g"), lambda: open("d/f", "x")]:
    try:
        act()
    except OSError as e:
        print(type(e).__name__, e.filename)
