with open(1, "w") as out:
    for line in open(0):
        out.write(line.upper())
