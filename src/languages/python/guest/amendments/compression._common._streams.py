# Paddock gives `sys.maxsize` 64 bits, but a decompressor takes a size of 32.
sys = type(sys)("sys")
sys.maxsize = 2**31 - 1
