import { Agent, request } from 'node:http';

/** Sends JSON over kept-alive connections, with less overhead than fetch. */
export function newClient(url, key) {
  const agent = new Agent({ keepAlive: true });
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  const send = (method, path, body) =>
    new Promise((resolve, reject) => {
      const outgoing = request(url + path, { method, agent, headers }, (response) => {
        const chunks = [];
        response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
        response.on('end', () => {
          const text = Buffer.concat(chunks).toString();
          if (response.statusCode < 300) resolve(text && JSON.parse(text));
          else reject(new Error(`HTTP ${response.statusCode}: ${text}`));
        });
      });
      outgoing.on('error', reject).end(JSON.stringify(body));
    });
  return { send, post: (path, body) => send('POST', path, body), close: () => agent.destroy() };
}

const SHORT_SOURCES = {
  hades: (number) => `total: int = ${number}; for (i: int = 0; i < 10; i++) { total += i } print(total)`,
  python: (number) => `total = ${number}\nfor i in range(10): total += i\nprint(total)`,
  javascript: (number) =>
    `let total = ${number}; for (let i = 0; i < 10; i++) total += i; console.log(total);`,
};

/** A ten-pass loop whose source, and whose output, differ for each number. */
export function shortProgram(number, language = 'hades') {
  return { body: { language, source: SHORT_SOURCES[language](number) }, stdout: `${number + 45}\n` };
}
