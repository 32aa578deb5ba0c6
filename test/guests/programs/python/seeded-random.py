import random
random.seed(42)
deck = list(range(10))
random.shuffle(deck)
print(deck, random.randint(1, 10**12), random.random(), random.choice("abc"), random.sample(range(99), 3))
random.seed("text")
print(random.getrandbits(70), round(random.gauss(0, 1), 9))
