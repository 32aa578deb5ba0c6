import { expect } from 'vitest';
import { NO_LIMITS, useService } from './service.js';

/** A service for a file's tests, with `run(language, source, fields)`. Time is ample unless it is stated. */
export function useGuests(environment = {}) {
  const service = useService({
    ...NO_LIMITS,
    PADDOCK_RATE_LIMIT: '0',
    PADDOCK_DEFAULT_TIME_MS: '100000',
    ...environment,
  });
  const post = async (path, body) => {
    const response = await service.http.post(path).send(body);
    expect(response.status, response.body.detail).toBeLessThan(300);
    return response.body;
  };
  const run = (language, source, fields = {}) => post('/v1/run', { language, source, ...fields });
  return { service, post, run };
}

/** `files` as the API takes them, from names and contents. */
export function filesOf(contents) {
  return Object.entries(contents).map(([name, content]) => ({ name, content }));
}
