import pickle, tempfile, os
with tempfile.TemporaryDirectory() as d:
    with open(os.path.join(d, "p"), "wb") as f: pickle.dump({"a": [1, 2.5]}, f)
    print(pickle.load(open(os.path.join(d, "p"), "rb")))
with tempfile.TemporaryFile("w+") as f:
    f.write("kept"); f.seek(0); print(f.read())
