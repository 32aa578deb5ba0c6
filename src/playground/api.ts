export interface Call {
  route: 'run' | 'judge' | 'check';
  body: object;
}

function urlOf({ route }: Call): URL {
  return new URL(`v1/${route}`, document.baseURI);
}

const UNREACHABLE = 'The service cannot be reached.';
const WANTS_KEY = 'This service wants a valid key. Enter it at the top of the page.';

export function checkKey(key: string): void {
  if (!/^[!-~]*$/.test(key)) throw new Error('That is not a key: keys are plain ASCII, without spaces.');
}

function authorization(key: string): Record<string, string> {
  return key ? { authorization: `Bearer ${key}` } : {};
}

/** Asks one of Piston's routes, for the sake of its refusal. */
export async function whyRefused(path: string, key: string): Promise<string> {
  const response = await fetch(new URL(path, document.baseURI), { headers: authorization(key) }).catch(
    () => undefined,
  );
  if (response?.status === 401) return WANTS_KEY;
  const answer = (await response?.json().catch(() => undefined)) as { message?: string } | undefined;
  return answer?.message ?? UNREACHABLE;
}

/** Rejects with a message that is fit to show. */
export async function send<Answer>(call: Call, key: string, signal?: AbortSignal): Promise<Answer> {
  checkKey(key);
  const headers = { 'content-type': 'application/json', ...authorization(key) };
  const response = await fetch(urlOf(call), {
    method: 'POST',
    headers,
    body: JSON.stringify(call.body),
    signal,
  }).catch(() => {
    throw new Error(UNREACHABLE);
  });
  const answer = (await response.json().catch(() => ({}))) as Answer & { detail?: string };
  if (response.status === 401) throw new Error(WANTS_KEY);
  if (!response.ok) throw new Error(answer.detail ?? `The service answered ${response.status}.`);
  return answer;
}

function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** The key itself stays out of it, since commands get pasted into chats. */
export function curlCommand(call: Call, needsKey: boolean): string {
  return [
    `curl ${shellQuoted(urlOf(call).href)}`,
    "-H 'Content-Type: application/json'",
    ...(needsKey ? ['-H "Authorization: Bearer $PADDOCK_API_KEY"'] : []),
    `--data-raw ${shellQuoted(JSON.stringify(call.body))}`,
  ].join(' \\\n  ');
}
