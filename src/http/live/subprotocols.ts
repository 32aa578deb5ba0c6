/** A browser cannot add a header to a WebSocket, and a URL gets logged. So it names its key as a subprotocol. */

const KEY_PREFIX = 'paddock.key.';

/** The key is in base64url, since a subprotocol's name cannot hold every character that a key can. */
export function keyInProtocols(header: string | undefined): string | undefined {
  const named = header?.split(/\s*,\s*/).find((protocol) => protocol.startsWith(KEY_PREFIX));
  return named && Buffer.from(named.slice(KEY_PREFIX.length), 'base64url').toString();
}

/** A browser hangs up unless one of its subprotocols is chosen. The key is sent back only if there is no other. */
export function chooseProtocol(offered: Set<string>): string | false {
  const all = [...offered];
  return all.find((protocol) => !protocol.startsWith(KEY_PREFIX)) ?? all[0] ?? false;
}
