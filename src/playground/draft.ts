/** What the user has typed, and how it is kept: in this browser, and in links. */
import { fromBase64Url, toBase64Url } from './base64url.js';

export interface DraftTest {
  stdin: string;
  expected: string;
}

export interface Draft {
  language: string;
  source: string;
  stdin: string;
  tests: DraftTest[];
  compare: string;
}

/** A link is compressed, so a short one could otherwise unpack to anything. */
const MAX_LINK_BYTES = 4 * 1024 * 1024;
const MAX_TESTS = 1000;

/** Links and storage come from outside, so only text is taken from them. */
function draftOf(json: string): Draft {
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  const { language, source, stdin, tests, compare } = JSON.parse(json) as Record<string, unknown>;
  const list = (Array.isArray(tests) ? tests.slice(0, MAX_TESTS) : []) as Partial<DraftTest>[];
  return {
    language: text(language),
    source: text(source),
    stdin: text(stdin),
    tests: list.map((test) => ({ stdin: text(test.stdin), expected: text(test.expected) })),
    compare: text(compare),
  };
}

export async function fragmentOf(draft: Draft): Promise<string> {
  const stream = new Blob([JSON.stringify(draft)]).stream().pipeThrough(new CompressionStream('deflate-raw'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  return `#v1=${toBase64Url(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** Rejects if the link is damaged. */
export async function draftOfFragment(fragment: string): Promise<Draft> {
  const bytes = Uint8Array.from(fromBase64Url(fragment.replace('#v1=', '')), (byte) => byte.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_LINK_BYTES) throw new Error('The link is too large');
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream('deflate-raw'))
    .pipeThrough(limit);
  return draftOf(await new Response(stream).text());
}

/** Each language keeps its own draft, and `latest` is the one last edited. */
export function savedDraft(language = 'latest'): Draft | undefined {
  try {
    const json = localStorage.getItem(`paddock.v1.${language}`);
    return json === null ? undefined : draftOf(json);
  } catch {
    return undefined;
  }
}

export function saveDraft(draft: Draft): void {
  try {
    for (const name of [draft.language, 'latest'])
      localStorage.setItem(`paddock.v1.${name}`, JSON.stringify(draft));
  } catch {
    // Storage is full or forbidden. The page works without it.
  }
}
