def mine():
    return "my statistics"
