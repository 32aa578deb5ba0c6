const hades = (source, status) => ({ language: 'hades', source, status });
const kimi = (source, status) => ({ language: 'kimi', source, status });
const kemlang = (body, status) => ({ language: 'kemlang', source: `kem bhai ${body} aavjo bhai`, status });

const sharedSixtyDeep = (name) =>
  `${name}: list = [1]; for (i: int = 0; i < 60; i++) { ${name} = [${name}, ${name}] }`;
const nestedDeep = (name) => `${name}: list = []; for (i: int = 0; i < 400000; i++) { ${name} = [${name}] }`;

/** Programs that would take a naive engine down, each with its status under default limits. */
export const RUNAWAYS = {
  'an endless loop': hades('while (TRUE) { }', 'step_limit'),
  'endless tail calls': kimi('(do (define f (lambda n (f n))) (f 0))', 'step_limit'),
  'endless recursion': hades('func f() => int { => 1 + f() } f()', 'depth_limit'),
  'endless printing': kemlang('farvu { bhai bol "spam" } jya sudhi 1', 'output_limit'),
  'string doubling': kemlang('aa s che "x" farvu { s che s + s } jya sudhi 1', 'memory_limit'),
  'string doubling, read each time': hades("s: str = '😀'; while (TRUE) { s += s; s->0 }", 'memory_limit'),
  'list doubling': hades('a: list = [1]; while (TRUE) { a += a }', 'memory_limit'),
  'a huge list': hades('[0] * 4000000000', 'memory_limit'),
  'a huge string': hades("'ab' * 4000000000", 'memory_limit'),
  'a huge power': hades('pow(3, 4000000000000)', 'memory_limit'),
  'endless pushing': hades('a: list = []; while (TRUE) { push(a, 1) }', 'memory_limit'),
  'endless pairs': kimi('(do (define f (lambda a (f (prepend 1 a)))) (f nil))', 'memory_limit'),
  'endless closures': kimi('(do (define f (lambda g (f (lambda x (g x))))) (f first))', 'memory_limit'),
  'joined strings that are read later': hades(
    `big: str = 'x' * 1000000; all: list = [];
     for (i: int = 0; i < 10000; i++) { push(all, str(i) + big) }
     for (s: str; s in all) { s->500000 }`,
    'memory_limit',
  ),
  'splitting into too many pieces': hades("split('ab ' * 30000000)", 'memory_limit'),
  'endless squaring': kemlang('aa x che 3 farvu { x che x * x } jya sudhi 1', 'step_limit'),
  'printing a huge integer': hades('print(pow(2, 100000000))', 'step_limit'),
  'endless searching': hades("s: str = 'a' * 10000000; while (TRUE) { 'b' in s }", 'step_limit'),
  'a search that is quadratic if naive': hades("print(('b' + 'a' * 1000000) in 'a' * 5000000)", 'ok'),
  'printing shared lists': hades(`${sharedSixtyDeep('a')} print(a)`, 'output_limit'),
  'turning shared lists into text': hades(`${sharedSixtyDeep('a')} str(a)`, 'step_limit'),
  'comparing huge integers': hades('x: int = -pow(2, 2000000); while (TRUE) { x == x }', 'step_limit'),
  'comparing shared lists': hades(
    `${sharedSixtyDeep('a')} ${sharedSixtyDeep('b')} print(a == b, a < b, a in [b])`,
    'ok',
  ),
  'comparing lists that hold themselves': hades(
    'a: list = []; push(a, a); b: list = []; push(b, b); print(a == b, a)',
    'ok',
  ),
  'comparing deep lists': hades(`${nestedDeep('a')} ${nestedDeep('b')} print(a == b)`, 'ok'),
  'printing a deep list': hades(`${nestedDeep('a')} print(len(str(a)))`, 'ok'),
  'printing shared pairs': kimi(
    '(do (define f (lambda n a (if (= n 0) a (f (- n 1) (list a a))))) (f 60 nil))',
    'output_limit',
  ),
  'comparing long pairs': kimi(
    '(do (define f (lambda n a (if (= n 0) a (f (- n 1) (prepend n a))))) (= (f 400000 nil) (f 400000 nil)))',
    'ok',
  ),
};
