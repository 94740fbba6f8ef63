import { hasErrors, inTextOrder, type Diagnostic } from '@avispa/source';
import { runParser } from '@avispa/source/parsing';
import type { Token } from 'antlr4ng';
import { reportInto } from '../findings';
import { HlpslLexer } from '../generated/HlpslLexer';
import { HlpslParser, type SpecificationContext } from '../generated/HlpslParser';
import type { Specification } from '../syntax';
import { checkBounds } from './bounds';
import { buildGoals } from './build-goal';
import { buildRole, buildRoleCall } from './build-role';
import { reportUnknownTypes } from './build-type';
import { explainFault } from './explain-fault';
import { checkPlacement } from './placement';
import { resumeAfter } from './resume';
import { spanOf } from './spans';

/** `specification` is absent exactly when a diagnostic is an error. */
export interface ParsedHlpsl {
  readonly specification?: Specification;
  readonly diagnostics: readonly Diagnostic[];
}

function buildSpecification(context: SpecificationContext): ParsedHlpsl {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const ending = context.ending();
  const specification: Specification = {
    roles: context.role().map((role) => buildRole(role, report)),
    goals: ending.goalSection()?.goal().flatMap((goal) => buildGoals(goal, report)) ?? [],
    main: buildRoleCall(ending.roleCall(), report),
    span: spanOf(context),
  };
  if (ending.ignoredText().getChildCount() > 0) {
    const message = 'The model ends with the call of its main role; the text after it is ignored.';
    report('ignored-text', spanOf(ending.ignoredText()), message, 'Remove it, or start each of its lines with "%".');
  }
  checkBounds(specification, report);
  checkPlacement(specification, report);
  return { ...(hasErrors(diagnostics) ? {} : { specification }), diagnostics: inTextOrder(diagnostics) };
}

export function parseHlpsl(text: string): ParsedHlpsl {
  let tokens: readonly Token[] = [];
  const { result, diagnostics } = runParser(text, {
    createLexer: (input) => new HlpslLexer(input),
    createParser: (stream) => new HlpslParser(stream),
    parse: (parser) => buildSpecification(parser.specification()),
    tokenWords: { VARIABLE: 'a variable', CONSTANT: 'a name with a small first letter', NUMBER: 'a number', DEF: '"def="', PRIME: 'a prime' },
    explain: (fault) => {
      tokens = fault.tokens;
      return explainFault(text, fault);
    },
    resume: resumeAfter,
  });
  if (result !== undefined) return { ...result, diagnostics: inTextOrder([...diagnostics, ...result.diagnostics]) };
  const faults = [...diagnostics];
  reportUnknownTypes(tokens, reportInto(faults));
  return { diagnostics: inTextOrder(faults) };
}
