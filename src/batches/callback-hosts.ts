const DEFAULT_PORTS: Partial<Record<string, string>> = { 'http:': '80', 'https:': '443' };

/** An entry of the allow-list, `host` or `host:port`, in the form that URLs give. Undefined if it is neither. */
export function normalizeHostEntry(entry: string): string | undefined {
  if (/[/@?#*\s]/.test(entry) || !URL.canParse(`http://${entry}`)) return undefined;
  const [port = ''] = /:\d+$/.exec(entry) ?? [];
  return new URL(`http://${entry}`).hostname + port;
}

/** Why a callback may not go to this URL, if it may not. */
export function whyRefused(url: string, allowedHosts: string[]): string | undefined {
  if (allowedHosts.length === 0)
    return 'callbacks are turned off, because PADDOCK_CALLBACK_HOSTS names no host';
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const defaultPort = parsed && DEFAULT_PORTS[parsed.protocol];
  if (!parsed || !defaultPort) return 'must be an http or https URL';
  if (parsed.username || parsed.password) return 'must not hold a user name or password';
  const forms = [parsed.hostname, `${parsed.hostname}:${parsed.port || defaultPort}`];
  return forms.some((form) => allowedHosts.includes(form))
    ? undefined
    : `${parsed.host} is not in PADDOCK_CALLBACK_HOSTS`;
}
