// The places from which scripts run the tools.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { execa } from 'execa';
import { Desk, fileOf, inPackage, PACKAGE, verdictOf } from './harness';

const NOBODY = 65534;

test.each(['--ofmc', '--cl-atse', '--satmc', '--ta4sp'])('on a pseudo-terminal, avispa %s prints its result without colour', async (flag) => {
  const script = 'import pty, sys; sys.exit(pty.spawn(sys.argv[1:]) >> 8)';
  const { stdout } = await execa('python3', ['-c', script, fileOf('avispa'), 'nspk-lowe.hlpsl', flag], { cwd: new Desk().folder, stdin: 'ignore', env: { TERM: 'xterm' } });
  expect(stdout).toMatch(/SUMMARY\r\n +SAFE\r\n/);
  expect(stdout).not.toContain('\x1b');
});

test('names with spaces, accents and the signs of a shell stay names', async () => {
  const desk = new Desk();
  const name = "clé d'été $(x) `y` *;";
  desk.write(`sous dossier/${name}.hlpsl`, desk.read('nspk.hlpsl'));
  desk.write('résultats ü/.keep', '');
  expect(await desk.verdict(['avispa', `sous dossier/${name}.hlpsl`, '--output=résultats ü', '--ofmc'])).toBe('UNSAFE');
  expect(await desk.verdict(['cl.bash', `résultats ü/${name}.if`])).toBe('UNSAFE');
});

test('from another directory, avispa works by a relative path, and by a link on the PATH', async () => {
  const desk = new Desk();
  expect(await desk.verdict(['../../avispa', desk.path('nspk.hlpsl'), '--satmc'], { cwd: inPackage('testsuite/hlpsl') })).toBe('UNSAFE');
  fs.symlinkSync(fileOf('avispa'), desk.path('avispa'));
  const { stdout } = await desk.run(['/bin/sh', '-c', 'avispa "$0" --cl-atse', desk.path('nspk.hlpsl')], { cwd: '/', env: { PATH: desk.folder } });
  expect(verdictOf(stdout)).toBe('UNSAFE');
  expect(desk.listing()).toContain('nspk.if');
});

test.each(['--satmc', '--ofmc --jobs 4 --jobs-after 0'])("under a batch queue's limit on addresses, avispa %s works", async (options) => {
  expect(await new Desk().verdict(['/bin/sh', '-c', `ulimit -v 4000000; "$0" nspk.hlpsl ${options}`, fileOf('avispa')])).toBe('UNSAFE');
});

test('an installed solver is run, and its files are removed', async () => {
  const desk = new Desk();
  desk.write('scratch/solver', "#!/bin/sh\nread -r head <\"$1\"\ncase $head in 'p cnf 2 '*) echo 's SATISFIABLE'; echo 'v 1 2 0';; *) kill -KILL $$;; esac\n");
  fs.chmodSync(desk.path('scratch/solver'), 0o755);
  expect(await desk.verdict('avispa nspk.hlpsl --satmc --solver scratch/solver', { env: { TMPDIR: desk.path('scratch') } })).toBe('INCONCLUSIVE');
  expect(desk.listing('scratch')).toEqual(['solver']);
});

describe('with a read-only package folder', () => {
  function readOnlyPackage(desk: Desk) {
    for (const folder of ['testsuite/results', 'logs']) fs.mkdirSync(desk.path(`package/${folder}`), { recursive: true });
    for (const folder of ['testsuite/results', 'logs']) fs.chmodSync(desk.path(`package/${folder}`), 0o555);
    // Root may write anywhere.
    return { env: { AVISPA_PACKAGE: desk.path('package') }, ...(process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {}) };
  }

  test('a model is verified, with a warning that its IF is not saved', async () => {
    const desk = new Desk();
    const { exitCode, stdout, stderr } = await desk.run('avispa nspk.hlpsl --ofmc', readOnlyPackage(desk));
    expect([exitCode, verdictOf(stdout), stderr]).toEqual([0, 'UNSAFE', expect.stringMatching(/^%% Warning: The IF was not saved.*Permission denied$/)]);
  });

  test.each([['avispa nspk.hlpsl', 'nspk.if'], ['avispa nspk.hlpsl --cl-atse -out', 'nspk.atk']])('%s writes %s beside the model', async (line, file) => {
    const desk = new Desk();
    expect(await desk.run(line, readOnlyPackage(desk))).toMatchObject({ exitCode: 0, stderr: expect.stringContaining(`output in ./${file}`) });
    expect(desk.listing()).toContain(file);
  });

  test('a fault is shown, and no log is named', async () => {
    const desk = new Desk();
    desk.write('faulty.hlpsl', 'role');
    const { exitCode, stderr } = await desk.run('avispa faulty.hlpsl --ofmc', readOnlyPackage(desk));
    expect([exitCode, stderr]).toEqual([255, expect.stringMatching(/Syntax error: Line 1(?![^]*\.log)/)]);
  });
});

test.each([
  'avispa nspk.hlpsl --ofmc', 'avispa nspk.hlpsl --cl-atse', 'avispa nspk.hlpsl --satmc --json', 'avispa nspk.hlpsl --ta4sp', 'avispa --help', 'hlpsl2if --stdout nspk.hlpsl',
])('%s ends quietly if its reader has left', async (line) => {
  const run = new Desk().run(line);
  run.stdout.destroy();
  expect(await run).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/^(%% Translation.*)?$/) });
});

test('many runs at once on models of one name each get their own verdict, and leave one whole IF', async () => {
  const desk = new Desk();
  const models = { UNSAFE: 'nspk', SAFE: 'nspk-lowe' };
  for (const [verdict, model] of Object.entries(models)) desk.write(`${verdict}/rivals.hlpsl`, desk.read(`${model}.hlpsl`));
  const expected = Array.from({ length: 12 }, (_, index) => Object.keys(models)[index % 2]);
  const runs = expected.map((verdict, index) => desk.verdict(['avispa', `${verdict}/rivals.hlpsl`, index % 4 < 2 ? '--ofmc' : '--cl-atse'], { env: { AVISPA_PACKAGE: PACKAGE } }));
  expect(await Promise.all(runs)).toEqual(expected);
  const translations = await Promise.all(Object.keys(models).map((verdict) => desk.run(`hlpsl2if --stdout ${verdict}/rivals.hlpsl`, { stripFinalNewline: false })));
  expect(translations.map(({ stdout }) => stdout)).toContain(desk.read(inPackage('testsuite/results/rivals.if')));
  expect(fs.readdirSync(inPackage('testsuite/results')).filter((name) => name.startsWith('.'))).toEqual([]);
});
