// Runs the built `ofmc` on the project's models, or on changed copies of them.
import fs from 'node:fs';
import { execa } from 'execa';

export interface Outcome {
  readonly exitCode?: number;
  readonly stdout: string;
  readonly stderr: string;
}

export const modelText = (name: string): string => fs.readFileSync(`testsuite/hlpsl/${name}.hlpsl`, 'utf8');

export const translated = async (hlpsl: string): Promise<string> => (await execa(process.execPath, ['dist/bin/hlpsl2if'], { input: hlpsl })).stdout;

export const runOfmc = (input: string, ...args: string[]): Promise<Outcome> => execa(process.execPath, ['dist/bin/ofmc', ...args], { input, reject: false });
