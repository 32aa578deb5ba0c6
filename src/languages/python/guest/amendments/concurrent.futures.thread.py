# Paddock's threads run to their end, so a worker cannot wait for more work. Each call gets a thread
# of its own instead.


def _work_once(executor):
    item = executor._work_queue.get_nowait()
    if item is not None:
        context = executor._create_worker_context()
        context.initialize()
        item.run(context)


def _start_worker(self):
    name = f"{self._thread_name_prefix}_{len(self._threads)}"
    thread = threading.Thread(name=name, target=_work_once, args=(self,))
    thread.start()
    self._threads.add(thread)


ThreadPoolExecutor._adjust_thread_count = _start_worker
