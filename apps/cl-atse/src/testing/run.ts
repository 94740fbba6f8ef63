// Runs the built executable in a folder of its own.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from '@jest/globals';
import { execa } from 'execa';

export interface Outcome {
  readonly exitCode?: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Setting {
  readonly cwd?: string;
  readonly input?: string;
  readonly env?: Record<string, string>;
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true })));

export function newFolder(files: Record<string, string> = {}): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atse-test-'));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  return folder;
}

export const model = (name: string): string => path.resolve('testsuite/hlpsl', `${name}.hlpsl`);

export function run(program: string, args: readonly string[], { cwd, input = '', env }: Setting = {}): Promise<Outcome> {
  const options = { cwd, input, env: { HLPSL2IF: '', AVISPA_PACKAGE: '', ...env }, reject: false, stripFinalNewline: false };
  return execa(process.execPath, [path.resolve('dist/bin', program), ...args], options);
}

export const clAtse = (args: readonly string[], setting?: Setting): Promise<Outcome> => run('cl-atse', args, setting);

/** An oracle that may stop at any time, and must be asked twice to give the secret away. */
export const ORACLE = `
section inits: initial_state init1 := iknows(scrypt(k,scrypt(k,s))).secret(s,sec,readers).state_oracle(o,0,3)
section rules:
step open () := state_oracle(O,0,S).iknows(scrypt(k,M)) => state_oracle(O,0,S).iknows(M)
step stop () := state_oracle(O,0,S) => state_oracle(O,1,S).iknows(apply(h,s))
section attack_states: attack_state secrecy_of_sec () := iknows(M).secret(M,sec,Set)`;

const translations = new Map<string, Promise<Outcome>>();

export async function ifOf(name: string): Promise<string> {
  const translation = translations.get(name) ?? run('hlpsl2if', ['--stdout', model(name)]);
  translations.set(name, translation);
  return (await translation).stdout;
}

export const verdictsIn = (output: string): string[] => [...output.matchAll(/^SUMMARY\n {2}(\w+)$/gm)].map(([, verdict]) => verdict);
