from concurrent.futures import ThreadPoolExecutor, as_completed
with ThreadPoolExecutor(3) as pool:
    print(list(pool.map(lambda x: x * x, range(6))))
    print(sorted(f.result() for f in as_completed([pool.submit(pow, 2, i) for i in range(4)])))
