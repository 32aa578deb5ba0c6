import time
start, wall = time.perf_counter(), time.time()
time.sleep(0.05)
print(time.perf_counter() - start >= 0.05, time.time() - wall > 0.04, time.process_time() >= 0)
print(time.strftime("%Y-%m-%d", time.gmtime(86400 * 365)), time.mktime((2001, 1, 1, 0, 0, 0, 0, 0, 0)))
