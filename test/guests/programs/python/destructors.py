class Account:
    def __init__(self, name): self.name = name
    def __del__(self): print("closing", self.name)
a = Account("first")
del a
b = Account("kept to the end")
print("end")
