// What the three commands share: one model in, one text out.
import {
  explainUnknownOption, FileError, readFileBytes, readStandardInputBytes, VERSION, writeStandardError, writeStandardOutput,
} from '@avispa/source';

export interface Call {
  /** Empty for standard input. */
  readonly file: string;
  readonly bytes: Buffer;
  readonly standalone: boolean;
}

export interface Command {
  readonly name: string;
  readonly purpose: string;
  /** The ending of the output's file name. */
  readonly ending: string;
  /** What `-standalone` does; absent if the command lacks it. */
  readonly standalone?: string;
  readonly convert: (call: Call) => string | Buffer;
}

const EXIT = { wrongCall: 2, ownFault: 70, badFile: 255 } as const;

const HELP = ['--help', '-help', '-h'];
const SHOW_VERSION = ['--version', '-version', '-v'];
const STANDALONE = ['-standalone', '--standalone'];

class WrongCall extends Error {}

const usage = ({ name, purpose, ending, standalone }: Command): string => `Usage: ${name} [OPTIONS] [FILE.hlpsl] > OUTPUT.${ending}

${purpose}
Without FILE, or with -, it reads standard input.

${standalone === undefined ? '' : `  -standalone    ${standalone}\n`}  --help, -h     Print this text
  --version, -v  Print the version
`;

async function outputOf(command: Command, args: readonly string[]): Promise<string | Buffer> {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const isOption = (word: string): boolean => word.startsWith('-') && word !== '-';
  const options = args.slice(0, end).filter(isOption);
  const files = [...args.slice(0, end).filter((word) => !isOption(word)), ...args.slice(end + 1)];
  const has = (spellings: readonly string[]): boolean => options.some((word) => spellings.includes(word));
  if (has(HELP)) return usage(command);
  if (has(SHOW_VERSION)) return `${command.name} ${VERSION}\nAn independent implementation of the documentation tool of AVISPA 1.1.\n`;

  const known = [...HELP, ...SHOW_VERSION, ...(command.standalone === undefined ? [] : STANDALONE)];
  const unknown = options.find((word) => !known.includes(word));
  if (unknown !== undefined) throw new WrongCall(explainUnknownOption(unknown, known));
  if (files.length > 1) throw new WrongCall(`It takes one file, but got ${files.length}. The output goes to standard output.`);
  const [file = '-'] = files;
  const input = file === '-' ? { file: '', bytes: await readStandardInputBytes() } : { file, bytes: readFileBytes(file) };
  return command.convert({ ...input, standalone: has(STANDALONE) });
}

function report(command: Command, thrown: unknown): number {
  const say = (text: string): void => void writeStandardError(`${command.name}: ${text}\n`);
  if (thrown instanceof WrongCall) {
    say(`${thrown.message}\n${usage(command).trimEnd()}`);
    return EXIT.wrongCall;
  }
  if (thrown instanceof FileError) {
    say(thrown.message);
    return EXIT.badFile;
  }
  say(`Internal error: ${thrown instanceof Error ? thrown.message : String(thrown)}`);
  return EXIT.ownFault;
}

export function runCommand(command: Command): void {
  outputOf(command, process.argv.slice(2))
    .then(writeStandardOutput)
    .catch((thrown: unknown) => {
      process.exitCode = report(command, thrown);
    });
}
