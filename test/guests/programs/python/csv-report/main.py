import csv, os, sys
with open(os.path.join(os.path.dirname(os.path.abspath(__file__)), "marks.csv"), newline="") as f:
    rows = list(csv.DictReader(f))
writer = csv.writer(sys.stdout)
for row in sorted(rows, key=lambda r: -int(r["mark"])):
    writer.writerow([row["name"], row["mark"]])
