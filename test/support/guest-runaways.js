/** A tenth of the default, so that each ends by its steps well within the time limit. */
const limits = { steps: 100_000_000 };

const python = (source, status) => ({ language: 'python', source, limits, status });
const javascript = (source, status) => ({ language: 'javascript', source, limits, status });

/** Guests that would take a naive host down, each with its status. */
export const GUEST_RUNAWAYS = {
  'a Python loop that catches everything': python(
    'while True:\n try:\n  while True: pass\n except: pass',
    'step_limit',
  ),
  'endless Python recursion': python(
    'import sys\nsys.setrecursionlimit(10**9)\ndef f(): f()\nf()',
    'depth_limit',
  ),
  'endless Python printing': python('while True: print("spam" * 999)', 'output_limit'),
  'a Python hoard': python('a = []\nwhile True: a.append(bytearray(10**6))', 'memory_limit'),
  'a huge Python list': python('[0] * 10**10', 'memory_limit'),
  'a huge Python power': python('3 ** 10**8', 'step_limit'),
  'endless writing to a file': python(
    'f = open("f", "wb")\nwhile True: f.write(bytes(10**6))',
    'runtime_error',
  ),
  'a lock that nothing releases': python(
    'import threading\nl = threading.Lock()\nl.acquire()\nl.acquire()',
    'runtime_error',
  ),
  'endless timers': javascript('setInterval(() => {}, 1000)', 'step_limit'),
  'endless promises': javascript('(async () => { for (;;) await 0; })()', 'step_limit'),
  'endless backtracking': javascript('/(a*)*b/.test("a".repeat(50))', 'step_limit'),
  'endless JavaScript recursion': javascript(
    'const f = () => { try { f(); } catch { f(); } }; f()',
    'depth_limit',
  ),
  'a JavaScript hoard': javascript('for (const a = []; ; ) a.push(new Uint8Array(1e6))', 'memory_limit'),
  'JavaScript string doubling': javascript('for (let s = "x"; ; ) s += s', 'memory_limit'),
  'endless writing to stderr': javascript('for (;;) console.error("spam".repeat(999))', 'step_limit'),
};
