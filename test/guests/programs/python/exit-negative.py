print("no")
exit(-1)
