import csv, os, sys
csv.field_size_limit(sys.maxsize)
sys.stdout.buffer.raw.write(os.read(0, 1 << 30))
