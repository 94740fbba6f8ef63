import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { execa, type Options } from 'execa';
import { DOUBTFUL, ENDLESS, FAULTY, LEAKY, SEALED, TYPE_FLAWED } from './testing/models';

const BIN = path.resolve('dist/bin');
let folder: string;

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const inFolder = (...parts: string[]): string => path.join(folder, ...parts);

function put(name: string, content: string | Buffer): string {
  fs.mkdirSync(path.dirname(inFolder(name)), { recursive: true });
  fs.writeFileSync(inFolder(name), content);
  return name;
}

/** Without a PATH, so that the children can only have been started by the same Node. */
function avispa(args: readonly string[], options: Options = {}, program = path.join(BIN, 'avispa')) {
  const settings = { cwd: folder, env: {}, extendEnv: false, reject: false, timeout: 60_000, killSignal: 'SIGKILL' } as const;
  return execa(process.execPath, [program, ...args], { ...settings, ...options, encoding: 'utf8' });
}

const summaryOf = ({ stdout }: { stdout: unknown }): string | undefined => /^SUMMARY\n {2}(\w+)/m.exec(String(stdout))?.[1];
const jsonOf = ({ stdout }: { stdout: unknown }): unknown => JSON.parse(String(stdout));

describe('avispa FILE --ofmc', () => {
  it('prints the result, which names the IF that it saved beside the input', async () => {
    const run = await avispa([put('in/$(a b);.hlpsl', LEAKY), '--ofmc']);
    expect([run.exitCode, summaryOf(run), run.stderr]).toEqual([0, 'UNSAFE', '']);
    expect(run.stdout).toContain('PROTOCOL\n  in/$(a b);.if\n');
    expect(summaryOf(await avispa(['in/$(a b);.if', '--no-hlpsl2if', '--ofmc']))).toBe('UNSAFE');
  });

  it('reads standard input, and then saves nothing', async () => {
    expect(summaryOf(await avispa(['-', '--ofmc'], { input: LEAKY }))).toBe('UNSAFE');
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  it.each([['yes', 'SAFE'], ['no', 'UNSAFE'], ['strongly', 'NOT_SUPPORTED']])('with --typed_model=%s says %s of a type flaw', async (typing, summary) => {
    const run = await avispa([put('m.hlpsl', TYPE_FLAWED), `--typed_model=${typing}`, '--ofmc']);
    expect([run.exitCode, summaryOf(run)]).toEqual([0, summary]);
  });

  it("shows the translator's warnings unless told not to", async () => {
    put('m.hlpsl', DOUBTFUL);
    expect((await avispa(['m.hlpsl', '--ofmc'])).stderr).toMatch(/^%% Warning: Line 5/);
    expect((await avispa(['m.hlpsl', '--nowarnings', '--ofmc'])).stderr).toBe('');
  });

  it("gives only the translator's messages for a faulty model, and leaves an old IF alone", async () => {
    put('m.if', 'old');
    const { exitCode, stdout, stderr } = await avispa([put('m.hlpsl', FAULTY), '--ofmc']);
    expect([exitCode, stdout, fs.readFileSync(inFolder('m.if'), 'utf8')]).toEqual([255, '', 'old']);
    expect(stderr).toBe((await execa(process.execPath, [path.join(BIN, 'hlpsl2if'), 'm.hlpsl'], { cwd: folder, reject: false })).stderr);
  });

  it("passes on the back-end's refusal of an option", async () => {
    expect(await avispa([put('m.hlpsl', LEAKY), '--ofmc', '-d'])).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringContaining('-d needs a value') });
  });

  it('goes on with a warning if the IF cannot be saved in its default place, but not if the place was chosen', async () => {
    fs.mkdirSync(inFolder('m.if'));
    const run = await avispa([put('m.hlpsl', LEAKY), '--ofmc']);
    expect([summaryOf(run), run.stderr]).toEqual(['UNSAFE', expect.stringContaining('not saved')]);
    expect(await avispa(['m.hlpsl', '--output=.', '--ofmc'])).toMatchObject({ exitCode: 255, stdout: '' });
  });
});

describe('avispa FILE', () => {
  it('translates into the folder that is named, which must exist', async () => {
    put('m.hlpsl', LEAKY);
    expect((await avispa(['m.hlpsl', '--output=out'])).exitCode).toBe(2);
    fs.mkdirSync(inFolder('out'));
    expect(await avispa(['m.hlpsl', '--output=out', '--hlpsl2if', '--split'])).toMatchObject({ exitCode: 0, stdout: '' });
    expect(fs.readdirSync(inFolder('out'))).toEqual(['m-secrecy-sec.if']);
  });
});

describe('avispa MODULE', () => {
  it.each([['--ofmc', '--help', /^Usage: ofmc/], ['--hlpsl2if', '--version', /^hlpsl2if \d/]])('%s %s asks the module', async (flag, option, answer) => {
    expect(await avispa([flag, option])).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(answer) });
  });
});

describe('with AVISPA_PACKAGE', () => {
  const inPackage = (): Options => ({ env: { AVISPA_PACKAGE: inFolder('package') } });

  it('finds the programs there, and saves the IF there', async () => {
    const install = (name: string, place: string): string => inFolder(put(`${place}/${name}`, fs.readFileSync(path.join(BIN, name))));
    install('hlpsl2if', 'package/bin/translator');
    const program = install('avispa', 'elsewhere');
    const args = [put('m.hlpsl', LEAKY), '--ofmc'];
    expect(await avispa(args, inPackage(), program)).toMatchObject({ exitCode: 70, stderr: expect.stringContaining('ofmc is in none of') });
    install('ofmc', 'package/bin/backends/ofmc');
    expect(summaryOf(await avispa(args, inPackage(), program))).toBe('UNSAFE');
    expect(fs.readdirSync(inFolder('package/testsuite/results'))).toEqual(['m.if']);
  });

  it("names the translator's log when it fails", async () => {
    const log = inFolder('package/logs/m.log');
    expect((await avispa([put('m.hlpsl', FAULTY), '--ofmc'], inPackage())).stderr).toContain(log);
    expect(fs.readFileSync(log, 'utf8')).toContain('Line 5');
  });
});

describe('avispa --json', () => {
  it.each([
    ['a warning', DOUBTFUL, ['--ofmc'], 0, { summary: 'UNSAFE', diagnostics: [{ severity: 'warning', file: 'm.hlpsl', line: 5 }] }],
    ['a dead transition', SEALED, ['--ofmc'], 0, { summary: 'SAFE', deadTransitions: [{ role: 'sender', label: '2', line: 6, step: 'step_1' }] }],
    ['a fault', FAULTY, ['--ofmc'], 255, { details: ['BAD_INPUT'], diagnostics: [{ severity: 'error', line: 5 }] }],
    ["the back-end's refusal", LEAKY, ['--ofmc', '-x'], 2, { diagnostics: [{ code: 'wrong-call' }] }],
    ['two back-ends', LEAKY, ['--satmc', '--ofmc'], 2, { diagnostics: [{ code: 'wrong-call' }] }],
    ['a translation alone', DOUBTFUL, [], 0, { details: ['NOT_ANALYSED'], diagnostics: [{ severity: 'warning' }] }],
  ])('reports %s in one object', async (_, model, args, status, expected) => {
    const run = await avispa([put('m.hlpsl', model), '--json', ...args]);
    expect([run.exitCode, run.stderr, jsonOf(run)]).toMatchObject([status, '', expected]);
  });
});

describe('a search that never ends', () => {
  /** Resolves when the back-end has been given its input: a warning is printed just before. */
  async function searching(options: Options = {}) {
    const run = avispa([put('m.hlpsl', ENDLESS.replace("Snd({N.N'}_K)", "Snd(A, {N.N'}_K)")), '--ofmc'], options);
    await once(run.stderr!, 'data');
    await new Promise((resolve) => setTimeout(resolve, 2000));
    return { run };
  }

  it.each([['--timeout=2', 'TIME_OUT'], ['--max-memory=70', 'MEMORY_OUT']])('is stopped by %s', async (limit, detail) => {
    const { exitCode, stdout } = await avispa([put('m.hlpsl', ENDLESS), '--ofmc', limit]);
    expect([exitCode, stdout]).toEqual([0, expect.stringContaining(`INCONCLUSIVE\nDETAILS\n  ${detail}\n`)]);
  });

  it.each([['to avispa alone', 1], ['to all its processes, as a terminal sends it', -1]])('leaves a result after a Ctrl-C %s', async (_, sign) => {
    const { run } = await searching({ detached: true });
    process.kill(sign * run.pid!, 'SIGINT');
    expect(await run).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('INCONCLUSIVE\nDETAILS\n  INTERRUPTED\n') });
  });

  it.each(['SIGTERM', 'SIGKILL'] as const)('does not outlive an avispa that gets %s', async (signal) => {
    const { run } = await searching();
    process.kill(run.pid!, signal);
    // The back-end shares avispa's output, which therefore only closes when both have ended.
    expect(await run).toMatchObject({ signal, timedOut: false, stdout: '' });
  });
});
