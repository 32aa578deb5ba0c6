import queue, threading
jobs, done = queue.Queue(), []
def work():
    while (job := jobs.get()) is not None:
        done.append(job * job)
worker = threading.Thread(target=work)
worker.start()
for job in [1, 2, 3, None]:
    jobs.put(job)
worker.join()
print(done)
