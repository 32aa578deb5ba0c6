import { chmodSync, chownSync, cpSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { background, execute, freePort, listening, ROOT } from '../support/processes.js';
import { scratch } from '../support/service.js';
import { runExamples } from './examples.js';

const isRoot = process.getuid?.() === 0;
const idsOf = (user) => user.split(':').map(Number);

/** Does what each instruction says in a folder for each stage, with this machine's Node in place of the base images. */
async function replay(dockerfile) {
  const stages = {};
  let stage;
  const instructions = {
    FROM(argument) {
      stage = { root: scratch(), workdir: '/', env: {} };
      stages[argument.split(' AS ')[1]] = stage;
      chmodSync(stage.root, 0o755);
    },
    WORKDIR(path) {
      stage.workdir = join(stage.root, path);
      mkdirSync(stage.workdir, { recursive: true });
    },
    COPY(argument) {
      const paths = argument.split(' ').filter((word) => !word.startsWith('--'));
      const flag = (name) => new RegExp(`--${name}=(\\S+)`).exec(argument)?.[1];
      const destination = join(stage.workdir, paths.pop());
      for (const path of paths) {
        const source = join(flag('from') ? stages[flag('from')].root : ROOT, path);
        const target = statSync(source).isDirectory() ? destination : join(destination, basename(path));
        cpSync(source, target, { recursive: true, verbatimSymlinks: true });
        if (flag('chown') && isRoot) chownSync(target, ...(idsOf(flag('chown')) as [number, number]));
      }
    },
    async RUN(command) {
      const { code, stdout, stderr } = await execute('sh', ['-c', command], {
        cwd: stage.workdir,
        env: stage.env,
      });
      expect(code, `${command}\n${stdout}${stderr}`).toBe(0);
    },
    ENV: (pairs) =>
      Object.assign(stage.env, Object.fromEntries(pairs.split(' ').map((pair) => pair.split('=')))),
    USER: (user) => (stage.user = idsOf(user)),
    HEALTHCHECK: (argument) => (stage.healthCheck = JSON.parse(argument.split(' CMD ')[1])),
    ENTRYPOINT: (list) => (stage.entrypoint = JSON.parse(list)),
    CMD: (list) => (stage.command = JSON.parse(list)),
    EXPOSE: (port) => expect(port).toBe(stage.env.PORT),
    VOLUME: (path) => expect(existsSync(join(stage.root, path))).toBe(true),
  };
  for (const [, name, argument] of dockerfile.matchAll(/^([A-Z]+) (.*)$/gm))
    await instructions[name](argument);
  return stage;
}

test("the Dockerfile's steps make a service that runs unprivileged, on production dependencies alone", async () => {
  const image = await replay(readFileSync(`${ROOT}Dockerfile`, 'utf8'));
  const [uid, gid] = image.user;
  expect(uid).toBeGreaterThan(0);
  expect(image.env.HOST).toBe('0.0.0.0');
  expect(
    ['typescript', 'vitest', 'esbuild'].filter((name) => existsSync(`${image.workdir}/node_modules/${name}`)),
  ).toEqual([]);

  const env = { ...image.env, HOST: '127.0.0.1', PORT: String(await freePort()) };
  const [command, ...args] = [...image.entrypoint, ...image.command];
  const { http, stop } = await listening(
    background(command, args, { cwd: image.workdir, env, ...(isRoot && { uid, gid }) }),
  );
  const health = async () => (await execute(image.healthCheck[0], image.healthCheck.slice(1), { env })).code;

  expect(await health()).toBe(0);
  expect(
    (await http.post('/submissions?wait=true').send({ language_id: 1005, source_code: '1' })).body.stdout,
  ).toBe('1.0\n');
  expect(await runExamples(http)).toEqual(expect.arrayContaining(['python', 'javascript', 'c', 'cpp']));
  expect(existsSync(`${image.workdir}/data/cache`)).toBe(true);
  expect(await stop('SIGTERM')).toBe(0);
  expect(await health()).toBe(1);
});
