// The yardstick: Fastify with a route that parses its body and does nothing else.
import Fastify from 'fastify';

const app = Fastify();
app.get('/readyz', () => ({}));
app.post('/v1/run', () => ({ status: 'ok' }));
await app.listen({ host: process.env.HOST, port: Number(process.env.PORT) });
