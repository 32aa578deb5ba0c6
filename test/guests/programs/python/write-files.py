import os, shutil, glob
from pathlib import Path
os.makedirs("out/deep")
with open("out/log.txt", "w") as f: print("one", file=f)
with open("out/log.txt", "a") as f: f.write("two\n")
with open("out/log.txt", "r+") as f:
    f.seek(4); f.write("TWO"); f.truncate()
shutil.copy("out/log.txt", "out/deep/copy.txt")
shutil.copytree("out/deep", "out/again")
Path("out/new.txt").touch()
os.rename("out/log.txt", "out/old.txt")
print(Path("out/deep/copy.txt").read_text(), os.path.getsize("out/old.txt"), sorted(glob.glob("out/**", recursive=True)))
shutil.rmtree("out")
print(os.path.exists("out"))
