import { explainUnknownOption, VERSION } from '@avispa/source';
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

function faultInCall(args: readonly string[]): string | undefined {
  // vscode-languageserver reads this option itself.
  const isProcessId = (index: number): boolean => /^--clientProcessId=\d+$/.test(args[index]) || (args[index] === '--clientProcessId' && /^\d+$/.test(args[index + 1]));
  const stray = args.find((word, index) => word !== '--stdio' && !isProcessId(index) && !(args[index - 1] === '--clientProcessId' && isProcessId(index - 1)));
  if (stray === undefined) return args.length === 0 && process.stdin.isTTY ? 'This program is started by an editor.' : undefined;
  if (stray.startsWith('--clientProcessId')) return '--clientProcessId needs a number.';
  return stray.startsWith('-') ? explainUnknownOption(stray, OPTIONS) : `It takes no file. To check one, run: hlpsl2if ${stray}`;
}

function finish(status: number, stream: NodeJS.WriteStream, text: string): void {
  stream.on('error', () => {});
  // The library's watch on the editor's process would keep this one alive.
  stream.write(text, () => process.exit(status));
}

function main(args: readonly string[]): void {
  const fault = faultInCall(args);
  if (args.includes('--help') || args.includes('-h')) finish(0, process.stdout, USAGE);
  else if (args.includes('--version')) finish(0, process.stdout, `hlpsl-lsp ${VERSION}\nPart of avispa-ts, an independent implementation of AVISPA 1.1.\n`);
  else if (fault !== undefined) finish(WRONG_CALL, process.stderr, `hlpsl-lsp: ${fault}\n${USAGE}`);
  else {
    // The editor has gone.
    process.stdout.on('error', () => process.exit(1));
    serve(createConnection(process.stdin, process.stdout));
  }
}

main(process.argv.slice(2));
