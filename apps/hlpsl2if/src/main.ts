import path from 'node:path';
import {
  asCommentLines,
  FileError,
  readSourceFile,
  readStandardInput,
  VERSION,
  writeFileAtomically,
  writeStandardError,
  writeStandardOutput,
  type SourceText,
} from '@avispa/source';
import { translateSource } from '@avispa/translate';
import { describeDiagnostics, describeTranslation } from './messages';
import { parseArguments, USAGE, type Options } from './options';
import { outputsOf } from './outputs';

const EXIT = { success: 0, wrongCall: 2, faultyModel: 255 } as const;

const say = (text: string): Promise<void> => writeStandardError(asCommentLines(text));

async function translate(options: Options): Promise<number> {
  let source: SourceText;
  try {
    source = options.file === undefined ? await readStandardInput() : readSourceFile(options.file);
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    await say(`System error: ${thrown.message}`);
    return thrown.code === 'EISDIR' ? EXIT.wrongCall : EXIT.faultyModel;
  }
  const { translation, diagnostics } = translateSource(source);
  await writeStandardError(`%% Translation of ${path.basename(source.name).replace(/[\r\n]/g, ' ')}\n`);
  if (translation === undefined || options.showWarnings) await writeStandardError(describeDiagnostics(source, diagnostics));
  if (translation === undefined) return EXIT.faultyModel;
  if (options.debugLevel > 0) await writeStandardError(describeTranslation(translation.file, options.debugLevel));
  for (const { file, text } of outputsOf(translation, options)) {
    if (file === undefined) {
      // Finished before anything more is said, for scripts that capture both streams as one.
      await writeStandardOutput(text);
    } else {
      writeFileAtomically(file, text);
      await say(`IF output in ${file}`);
    }
  }
  if (options.showWarnings && diagnostics.length > 0) await say(`\nNumber of warnings: ${diagnostics.length}`);
  return EXIT.success;
}

async function main(args: readonly string[]): Promise<number> {
  const request = parseArguments(args);
  switch (request.kind) {
    case 'help':
      await writeStandardOutput(`${USAGE}\n`);
      return EXIT.success;
    case 'version':
      await writeStandardOutput(
        `hlpsl2if ${VERSION}\nAn independent implementation of the HLPSL translator of AVISPA 1.1.\nIt reads the language of hlpsl2if 2.1.\n`,
      );
      return EXIT.success;
    case 'wrong-call':
      await say(`hlpsl2if: ${request.reason}${request.reason.endsWith('?') ? '' : '.'}\n${USAGE}`);
      return EXIT.wrongCall;
    case 'translate':
      return translate(request.options);
  }
}

async function fail(thrown: unknown): Promise<number> {
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  await say(thrown instanceof FileError ? `System error: cannot write ${reason}` : `Internal error: ${reason}`);
  return EXIT.wrongCall;
}

void main(process.argv.slice(2))
  .catch(fail)
  .then((status) => {
    process.exitCode = status;
  });
