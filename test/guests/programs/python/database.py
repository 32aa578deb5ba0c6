import sqlite3
db = sqlite3.connect("school.db")
db.execute("create table marks (name, mark)")
db.executemany("insert into marks values (?, ?)", [("a", 60), ("b", 90)])
db.commit()
print(db.execute("select avg(mark), max(name) from marks").fetchall())
