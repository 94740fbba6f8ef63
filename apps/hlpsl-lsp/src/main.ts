import { explainUnknownOption, VERSION, writeStandardError, writeStandardOutput } from '@avispa/source';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

const USAGE = `Usage: hlpsl-lsp --stdio

A language server for HLPSL. An editor starts it, and speaks the Language Server Protocol to it.

  --stdio              Use standard input and output, the only transport
  --clientProcessId=N  End when the process N has ended
  --help               Print this text
  --version            Print the version
`;

const OPTIONS = ['--stdio', '--clientProcessId', '--help', '--version'];
const WRONG_CALL = 2;
const BAD_FILE = 255;

function faultInCall(args: readonly string[]): string | undefined {
  // vscode-languageserver reads this option itself.
  const isProcessId = (index: number): boolean => /^--clientProcessId=\d+$/.test(args[index]) || (args[index] === '--clientProcessId' && /^\d+$/.test(args[index + 1]));
  const stray = args.find((word, index) => word !== '--stdio' && !isProcessId(index) && !(args[index - 1] === '--clientProcessId' && isProcessId(index - 1)));
  if (stray === undefined) return args.length === 0 && process.stdin.isTTY ? 'This program is started by an editor.' : undefined;
  if (stray.startsWith('--clientProcessId')) return '--clientProcessId needs a number.';
  return stray.startsWith('-') ? explainUnknownOption(stray, OPTIONS) : `It takes no file. To check one, run: hlpsl2if ${stray}`;
}

// The library's watch on the editor's process would keep this one alive, hence the exits.
function refuse(text: string, status: number): void {
  void writeStandardError(`hlpsl-lsp: ${text}`).then(() => process.exit(status));
}

function answer(text: string): void {
  writeStandardOutput(text).then(() => process.exit(0), (fault: Error) => refuse(`${fault.message}\n`, BAD_FILE));
}

function main(args: readonly string[]): void {
  const fault = faultInCall(args);
  if (args.includes('--help') || args.includes('-h')) answer(USAGE);
  else if (args.includes('--version')) answer(`hlpsl-lsp ${VERSION}\nPart of avispa-ts, an independent implementation of AVISPA 1.1.\n`);
  else if (fault !== undefined) refuse(`${fault}\n${USAGE}`, WRONG_CALL);
  else {
    // The editor has gone.
    process.stdout.on('error', () => process.exit(1));
    serve(createConnection(process.stdin, process.stdout));
  }
}

main(process.argv.slice(2));
