// Outputs that do not fit, that would replace an input, and names that are not UTF-8.
import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { readProblem } from '@avispa/if';
import { describeOnLinux, ownModel, released, scene } from './scene';

const { at, put, read, run, shell } = scene();
const MODEL = ownModel('nspk');
put('m.hlpsl', MODEL);
const IF = `${(await run('hlpsl2if', ['--stdout', 'm.hlpsl'])).stdout}\n`;
put('given.if', IF);

describeOnLinux('when a file can grow no more', () => {
  it.each([
    ['hlpsl2if --stdout m.hlpsl', 2],
    ['hlpsl2html m.hlpsl', 255],
    ['hlpsl-lsp --help', 255],
    ['ofmc given.if', 255],
    ['avispa given.if --no-hlpsl2if --cl-atse --json', 255],
    ['avispa m.hlpsl --check', 255],
  ])('%s says so, and fails', async (command, exitCode) => {
    // The limit is one block, of which a few bytes are free.
    put('full', 'x'.repeat(500));
    const ended = await shell(`ulimit -f 1; ${command} >>full`);
    expect(ended).toMatchObject({ exitCode, stderr: expect.stringContaining('standard output: File too large') });
  });

  it('the file that was to be replaced stays whole', async () => {
    put('kept/m.if', 'old');
    expect(await shell('ulimit -f 1; hlpsl2if m.hlpsl --output kept')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('too large') });
    expect([fs.readdirSync(at('kept')), read('kept/m.if')]).toEqual([['m.if'], 'old']);
  });
});

describe('an IF that is cut short', () => {
  it('is refused wherever the cut is', () => {
    const lengths = Array.from({ length: IF.trimEnd().length }, (_, length) => length);
    expect(lengths.filter((length) => readProblem(IF.slice(0, length)).result !== undefined)).toEqual([]);
  });

  it('is named as such by a back-end', async () => {
    const ended = await run('ofmc', ['-'], { input: IF.slice(0, IF.indexOf('attack_state secrecy_of_nb')) });
    expect(ended).toMatchObject({ exitCode: 255, stdout: '', stderr: expect.stringContaining('The file is cut short') });
  });

  it.each([
    ['without its comments', IF.replace(/%.*/g, '')],
    ['with the line ends of Windows', IF.replaceAll('\n', '\r\n')],
    ["with the translator's messages around it", `%% Translation of m.hlpsl\n${IF}%% Number of warnings: 1\n`],
    ['as the first release wrote it', fs.readFileSync(released('nspk.if'), 'utf8')],
  ])('is not mistaken for one %s', (_, text) => {
    expect(readProblem(text).result?.attackStates).toHaveLength(6);
  });
});

describeOnLinux('no output replaces an input', () => {
  it.each([
    ['model', 'avispa model --satmc --dimacs model'],
    ['model', 'ln -s model link; avispa model --satmc --dimacs link'],
    ['model', 'ln model link; avispa - --satmc --dimacs link <model'],
    ['model', 'ln -s model model.if; hlpsl2if model'],
    ['model', 'mkdir out; ln -s ../model out/model.if; avispa model --check --output out'],
    ['model', 'avispa - --check --html model <model'],
    ['spec', 'ln -s spec spec.atk; cl-atse spec -out'],
    ['spec', 'ln -s spec spec.ta4sp; ta4spv2 spec --output .'],
  ])('%s: %s', async (input, line) => {
    const folder = fs.mkdtempSync(at('case-'));
    const content = input === 'model' ? MODEL : IF;
    fs.writeFileSync(`${folder}/${input}`, content);
    const { exitCode, stderr } = await shell(`cd '${folder}'; ${line}`);
    expect([exitCode === 0, stderr]).toEqual([false, expect.stringMatching(/overwrite the input|write over|is an input/)]);
    expect(fs.readFileSync(`${folder}/${input}`, 'utf8')).toBe(content);
  });
});

describeOnLinux('a name in Latin-1', () => {
  it.each(['hlpsl2if', 'avispa --merge'])('is named as the cause by %s', async (command) => {
    const ended = await shell(`name=$(printf 'caf\\351'); cp m.hlpsl "$name"; ${command} "$name"`);
    expect(ended).toMatchObject({ exitCode: 255, stderr: expect.stringContaining('The name is not in the UTF-8 encoding') });
  });

  it('does no harm as that of the current folder', async () => {
    const ended = await shell('name=$(printf \'th\\350se\'); mkdir "$name"; cd "$name"; cp ../m.hlpsl .; : >m.if; avispa m.hlpsl --ofmc');
    expect(ended).toMatchObject({ exitCode: 0, stderr: '', stdout: expect.stringContaining('UNSAFE') });
  });
});
