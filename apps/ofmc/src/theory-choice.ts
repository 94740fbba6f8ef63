// The meaning of terms in one call. With a theory file it is only settled once the specification has been read,
// because that gives the file's constants their types and decides which solver is needed.
import { describeWarnings, type Loaded } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import { plainText, readSourceFile, type SourceText } from '@avispa/source';
import type { Theory } from '@avispa/terms';
import type { Interpretation } from './theory';

export class TheoryChoice {
  theory: Theory;
  private interpretation?: () => Interpretation;

  constructor(typed: boolean, private readonly file: string | undefined) {
    this.theory = { typed, roots: true };
  }

  /** @throws BadInput, FileError */
  async load(specification: SourceText): Promise<Loaded> {
    if (this.file === undefined) return { sources: [specification], messages: '', notices: [] };
    const source = readSourceFile(this.file);
    // Imported here, so that a call without a theory file does not set up its parser.
    const interpreter = (await import('./theory')).interpreterFor(source);
    this.interpretation = () => interpreter(specification, this.theory.typed);
    const warnings = describeWarnings('theory file', source, [plainText(source.text).warning ?? []].flat());
    return { sources: [specification], laws: source.text, ...warnings };
  }

  /** `given` was built with the built-in laws, which may already have merged terms that the file keeps apart. @throws BadInput */
  interpret(given: Problem): Problem {
    if (this.interpretation === undefined) return given;
    const { problem, theory } = this.interpretation();
    this.theory = theory;
    return problem;
  }
}
