const DEFAULT_PORTS: Partial<Record<string, string>> = { 'http:': '80', 'https:': '443' };

/** The Fetch standard's bad ports. Their services, such as mail, might take a request's text for commands. */
const PORTS_OF_OTHER_PROTOCOLS = new Set([
  0, 1, 7, 9, 11, 13, 15, 17, 19, 20, 21, 22, 23, 25, 37, 42, 43, 53, 69, 77, 79, 87, 95, 101, 102, 103, 104,
  109, 110, 111, 113, 115, 117, 119, 123, 135, 137, 139, 143, 161, 179, 389, 427, 465, 512, 513, 514, 515,
  526, 530, 531, 532, 540, 548, 554, 556, 563, 587, 601, 636, 989, 990, 993, 995, 1719, 1720, 1723, 2049,
  3659, 4045, 4190, 5060, 5061, 6000, 6566, 6665, 6666, 6667, 6668, 6669, 6679, 6697, 10080,
]);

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
  const port = parsed.port || defaultPort;
  if (allowedHosts.includes(`${parsed.hostname}:${port}`)) return undefined;
  if (!allowedHosts.includes(parsed.hostname)) return `${parsed.host} is not in PADDOCK_CALLBACK_HOSTS`;
  return PORTS_OF_OTHER_PROTOCOLS.has(Number(port))
    ? `port ${port} belongs to another protocol, so PADDOCK_CALLBACK_HOSTS must list ${parsed.host} with its port`
    : undefined;
}
