import io, sys
out = io.TextIOWrapper(io.BufferedWriter(io.FileIO(1, "w", closefd=False)))
out.write("never flushed by the program\n")
