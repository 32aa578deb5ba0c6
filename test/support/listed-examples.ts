import { expect } from 'vitest';

/** Runs the example that a service lists for each of these languages, under each of its names. */
export async function expectExamplesToRun(http, languages) {
  const listed = (await http.get('/v1/languages')).body.languages;
  for (const language of languages) {
    const { id, aliases, example: source } = listed.find(({ id }) => id === language.id);
    for (const name of [id, ...aliases]) {
      const { body } = await http.post('/v1/run').send({ language: name.toUpperCase(), source });
      expect(body, name).toMatchObject({ status: 'ok', stdout: expect.stringMatching(/\n$/) });
    }
  }
}
