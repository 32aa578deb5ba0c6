import { Agent, request } from 'node:http';

/** Posts JSON over kept-alive connections, with less overhead than fetch. */
export function newClient(url) {
  const agent = new Agent({ keepAlive: true });
  const post = (path, body) =>
    new Promise((resolve, reject) => {
      const outgoing = request(
        url + path,
        { method: 'POST', agent, headers: { 'content-type': 'application/json' } },
        (response) => {
          const chunks = [];
          response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
          response.on('end', () => {
            const text = Buffer.concat(chunks).toString();
            if (response.statusCode < 300) resolve(JSON.parse(text));
            else reject(new Error(`HTTP ${response.statusCode}: ${text}`));
          });
        },
      );
      outgoing.on('error', reject).end(JSON.stringify(body));
    });
  return { post, close: () => agent.destroy() };
}

/** A ten-pass loop whose source, and whose output, differ for each number. */
export function shortProgram(number) {
  const source = `total: int = ${number}; for (i: int = 0; i < 10; i++) { total += i } print(total)`;
  return { body: { language: 'hades', source }, stdout: `${number + 45}\n` };
}
