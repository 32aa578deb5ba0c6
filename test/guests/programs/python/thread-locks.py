import threading
total, lock = 0, threading.Lock()
def add(n):
    global total
    for _ in range(n):
        with lock:
            total += 1
threads = [threading.Thread(target=add, args=(100,), name=f"w{i}") for i in range(4)]
for t in threads: t.start()
for t in threads: t.join()
print(total, [t.is_alive() for t in threads], threading.current_thread().name)
