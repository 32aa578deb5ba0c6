import re, string, textwrap, unicodedata
s = input()
print(re.findall(r"\w+", s), re.sub(r"(\d+)", r"<\1>", s), s.title(), s.translate(str.maketrans("", "", string.punctuation)))
print(textwrap.fill(s, 12), unicodedata.name("é"), s.encode("utf-16"), "é".encode("cp1252"), "中".encode("gbk"))
