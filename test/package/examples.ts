import { expect } from 'vitest';

/** Runs the example of each language that a service lists, and gives their ids. */
export async function runExamples(http) {
  const { languages } = (await http.get('/v1/languages')).body;
  for (const { id: language, example: source } of languages) {
    const { body } = await http.post('/v1/run').send({ language, source });
    expect(body, language).toMatchObject({ status: 'ok', stdout: expect.stringMatching(/\n$/) });
  }
  return languages.map(({ id }) => id);
}
