name = input("What is your name? ")
age = int(input("Age: "))
print(f"Hello, {name}! Next year you are {age + 1}.")
