print("before")
raise SystemExit("bad input")
