def mine():
    return "my heap"
