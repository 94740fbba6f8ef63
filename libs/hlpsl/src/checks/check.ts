import { hasErrors, inTextOrder, type Diagnostic } from '@avispa/source';
import { reportInto, type Report } from '../findings';
import type { Model } from '../model';
import type { Specification } from '../syntax';
import { checkComposition } from './composition';
import { earlierTransitions } from './control-flow';
import { resolveDeclarations } from './declarations';
import { checkGoals } from './goals';
import { checkMessages } from './messages';
import { checkNames } from './names';
import { checkSetsAreMade, checkSetUse } from './sets';
import { checkValues } from './values';

/** An editor can use `model` whatever was found; it can be translated only if no diagnostic is an error. */
export interface CheckedHlpsl {
  readonly model: Model;
  readonly diagnostics: readonly Diagnostic[];
}

function checkBehaviour(model: Model, report: Report): void {
  for (const role of model.roles.values()) {
    checkSetsAreMade(role, report);
    if (role.kind !== 'basic') continue;
    const earlier = earlierTransitions(role.transitions);
    checkValues(role, model.scopeOf(role), earlier, report);
    checkSetUse(role, model.scopeOf(role), earlier, report);
  }
}

export function checkHlpsl(specification: Specification): CheckedHlpsl {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const model = resolveDeclarations(specification, report);
  checkNames(model, report);
  checkComposition(model, report);
  checkMessages(model, report);
  checkGoals(model, report);
  // With a name or type in doubt, findings about behaviour would only be its echo.
  if (!hasErrors(diagnostics)) checkBehaviour(model, report);
  return { model, diagnostics: inTextOrder(diagnostics) };
}
