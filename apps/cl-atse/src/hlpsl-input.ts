// An input may be HLPSL, which the translator turns into IF first. It runs as a process, so that IF input never pays for loading it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {
  addPartingDuty, BadInput, commandFor, siblingCommand, statOf, TRANSLATOR_PROGRAM, translatorNotices, withoutGreeting, type Loaded,
} from '@avispa/backend';
import { asCommentLines, decodeText, FileError, readSourceFile, sourceText, writeFileAtomically, type SourceText } from '@avispa/source';

interface Exit {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** The first word decides, as a file may have any name; only a model that is faulty from its first word on needs its extension. */
function isHlpsl({ text }: SourceText, file: string | undefined): boolean {
  const firstWord = /^[ \t]*([^%\s]\w*)/m.exec(text)?.[1];
  return firstWord === 'role' || (firstWord !== 'section' && file?.endsWith('.hlpsl') === true);
}

async function runTranslator(args: readonly string[]): Promise<Exit> {
  const { spawn } = await import('node:child_process');
  const chosen = process.env.HLPSL2IF;
  const [command, ...words] = chosen ? commandFor(chosen, args) : siblingCommand(TRANSLATOR_PROGRAM, args);
  const release = addPartingDuty(() => child.kill('SIGKILL'));
  const child = spawn(command, words, { stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on('data', (chunk: Buffer) => chunks.push(chunk));
    return (): string => decodeText(Buffer.concat(chunks));
  });
  return new Promise<Exit>((resolve, reject) => {
    child.on('error', (cause) => reject(new FileError(`the translator ${chosen || command}`, cause)));
    child.on('close', (status) => resolve({ succeeded: status === 0, stdout: stdout(), stderr: stderr() }));
  }).finally(release);
}

/** With `folder`, the translator writes one IF file for each goal there. */
async function translate(name: string, file: string, folder?: string): Promise<Loaded> {
  const mode = folder === undefined ? ['--stdout'] : ['--split', '--output', folder];
  const { succeeded, stdout, stderr } = await runTranslator([...mode, file.startsWith('-') ? `./${file}` : file]);
  const notices = translatorNotices(stderr, name, !succeeded);
  if (!succeeded) throw new BadInput(stderr || asCommentLines(`The translator refused ${name}, and gave no reason.`), notices);
  const parts = folder === undefined ? [] : fs.readdirSync(folder).filter((entry) => entry.endsWith('.if'));
  // The translator's messages have the order of the goals.
  parts.sort((left, right) => stderr.indexOf(left) - stderr.indexOf(right));
  const sources = parts.map((part) => ({ ...readSourceFile(path.join(folder ?? '', part)), name: part }));
  const said = stderr.replace(/^%% IF output in .*\n/gm, '');
  return { sources: sources.length > 0 ? sources : [sourceText(name, stdout)], messages: withoutGreeting(said) === '' ? '' : said, notices };
}

function scratchFolder(): string {
  try {
    return fs.mkdtempSync(path.join(os.tmpdir(), 'cl-atse-'));
  } catch (cause) {
    throw new FileError(os.tmpdir(), cause);
  }
}

/** @throws BadInput, FileError */
export async function load(input: SourceText, file: string | undefined, split: boolean): Promise<Loaded> {
  if (!isHlpsl(input, file)) return { sources: [input], messages: '', notices: [] };
  // A pipe cannot be read a second time.
  const readable = file !== undefined && !file.startsWith('/dev/') && statOf(file)?.isFile() ? file : undefined;
  if (readable !== undefined && !split) return translate(input.name, readable);
  const folder = scratchFolder();
  const cleanUp = (): void => fs.rmSync(folder, { recursive: true, force: true });
  const release = addPartingDuty(cleanUp);
  try {
    const copy = path.join(folder, 'stdin.hlpsl');
    if (readable === undefined) writeFileAtomically(copy, input.text);
    return await translate(input.name, readable ?? copy, split ? folder : undefined);
  } finally {
    cleanUp();
    release();
  }
}
