export interface Call {
  route: 'run' | 'judge' | 'check';
  body: object;
}

function urlOf({ route }: Call): URL {
  return new URL(`v1/${route}`, document.baseURI);
}

/** Rejects with a message that is fit to show. */
export async function send<Answer>(call: Call, key: string, signal?: AbortSignal): Promise<Answer> {
  if (!/^[!-~]*$/.test(key)) throw new Error('That is not a key: keys are plain ASCII, without spaces.');
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  const response = await fetch(urlOf(call), {
    method: 'POST',
    headers,
    body: JSON.stringify(call.body),
    signal,
  }).catch(() => {
    throw new Error('The service cannot be reached.');
  });
  const answer = (await response.json().catch(() => ({}))) as Answer & { detail?: string };
  if (response.status === 401)
    throw new Error('This service wants a valid key. Enter it at the top of the page.');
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
