def main():
    text = ""
    for i in range(600000):
        text += str(i * 7 % 100000) + " "
    sevens = 0
    for character in text:
        if character == "7":
            sevens += 1
    palindromes = 0
    for word in text.split():
        backwards = ""
        for character in word:
            backwards = character + backwards
        if backwards == word:
            palindromes += 1
    print(len(text), sevens, palindromes)


main()
