// An installed SAT solver that breaks down or hangs, and a translator that hangs.
import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { describeOnLinux, isRunning, ownModel, released, scene, until } from './scene';

const { at, put, read, run } = scene();
const NSPK = released('nspk.if');
put('nspk.hlpsl', ownModel('nspk'));

let scripts = 0;

/** It solves the trivial formula with which it is tried out. */
const solverThat = (does: string): string =>
  put(`solver-${scripts++}`, `#!/bin/sh\nif grep -q '^p cnf 2 ' "$1"; then echo 's SATISFIABLE'; echo 'v 1 2 0'; exit 10; fi\n${does}\n`);

describe('a solver that says "unsatisfiable"', () => {
  const resultIfIt = async (does: string, ...more: string[]) =>
    JSON.parse((await run('satmc', [NSPK, '--json', '--solver', solverThat(`echo 's UNSATISFIABLE'; ${does}`), ...more])).stdout);

  it.each([['exit 1', 'status 1'], ['exit 10', 'status 10'], ['exit 134', 'status 134'], ['kill -KILL $$', 'SIGKILL']])(
    'is not believed after %s',
    async (does, cause) => {
      expect(await resultIfIt(does)).toMatchObject({ summary: 'INCONCLUSIVE', comments: [expect.stringContaining(cause)] });
    },
  );

  it('is not believed about the rules that can fire either', async () => {
    expect((await resultIfIt('exit 1', '--check_only_executability=true')).comments).toEqual([expect.stringContaining('status 1')]);
  });

  it('is not believed if it goes on to say otherwise', async () => {
    expect((await resultIfIt("echo 's UNKNOWN'")).summary).toBe('INCONCLUSIVE');
  });

  it.each(['exit 20', 'exit 0'])('is believed after %s', async (does) => {
    expect((await resultIfIt(does, '--max=12')).summary).toBe('SAFE');
  });
});

describeOnLinux('nothing is left', () => {
  /** Runs the command until a helper of it hangs, then ends it, and gives its output once the helper and all files are gone. */
  async function ending(name: string, args: (hang: string) => string[], signal?: NodeJS.Signals, wrapper = ''): Promise<string> {
    const scratch = fs.mkdtempSync(at('scratch-'));
    const note = `pid-${scripts}`;
    const hang = solverThat(`${wrapper} sh -c 'echo $$ >${note}.new; mv ${note}.new ${note}; exec sleep 600' >/dev/null; exit 1`);
    const subprocess = run(name, args(hang), { env: { TMPDIR: scratch } });
    await until(() => fs.existsSync(at(note)));
    expect(fs.readdirSync(scratch)).toHaveLength(1);
    if (signal) subprocess.kill(signal);
    const { stdout } = await subprocess;
    await until(() => !isRunning(read(note)) && fs.readdirSync(scratch).length === 0);
    return stdout;
  }

  const throughAvispa = (solver: string): string[] => ['nspk.hlpsl', '--satmc', '--solver', solver];

  it.each(['SIGTERM', 'SIGHUP', 'SIGKILL'] as const)('of a wrapped solver after %s to avispa', async (signal) => {
    expect(await ending('avispa', throughAvispa, signal)).toBe('');
  });

  it('after SIGINT to avispa, which still gives a result', async () => {
    expect(await ending('avispa', throughAvispa, 'SIGINT')).toContain('INTERRUPTED');
  });

  it('after SIGKILL to satmc, also of a solver in a process group of its own', async () => {
    expect(await ending('satmc', (solver) => [NSPK, '--solver', solver], 'SIGKILL', 'timeout 600')).toBe('');
  });

  it("of cl-atse's translator after SIGTERM", async () => {
    const scratch = fs.mkdtempSync(at('scratch-'));
    const HLPSL2IF = put('translator', '#!/bin/sh\necho $$ >translating.new; mv translating.new translating; exec sleep 600\n');
    const subprocess = run('cl-atse', ['nspk.hlpsl', '-split'], { env: { TMPDIR: scratch, HLPSL2IF } });
    await until(() => fs.existsSync(at('translating')));
    subprocess.kill('SIGTERM');
    expect([(await subprocess).signal, fs.readdirSync(scratch)]).toEqual(['SIGTERM', []]);
    await until(() => !isRunning(read('translating')));
  });
});
