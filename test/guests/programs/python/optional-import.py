try:
    import sortedcontainers_absent
except ImportError as e:
    print(e)
import os
print("LOCAL" in os.environ, os.path.exists("input.txt"))
