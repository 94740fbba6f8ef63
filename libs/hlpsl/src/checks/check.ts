import { hasErrors, inTextOrder, type Diagnostic } from '@avispa/source';
import { Speller } from '../advice';
import { reportInto, type Report } from '../findings';
import type { Model } from '../model';
import type { Specification } from '../syntax';
import { checkComposition } from './composition';
import { resolveDeclarations } from './declarations';
import { checkHolders, checkRepeatedRequests } from './event-timing';
import { checkGoals } from './goals';
import { checkMessages } from './messages';
import { checkNames } from './names';
import { checkInitialReads, checkReads } from './reads';
import { checkSetsAreMade, checkSetUse } from './sets';
import { checkStates } from './states';
import { checkValues } from './values';

/** An editor can use `model` whatever was found; it can be translated only if no diagnostic is an error. */
export interface CheckedHlpsl {
  readonly model: Model;
  readonly diagnostics: readonly Diagnostic[];
}

function checkBehaviour(model: Model, report: Report): void {
  for (const role of model.roles.values()) {
    checkSetsAreMade(role, report);
    const scope = model.scopeOf(role);
    checkInitialReads(role, report);
    if (role.kind !== 'basic') continue;
    const dead = checkStates(role, report);
    // Nothing comes before a transition that is never reached, so all that it reads would seem unset.
    checkReads(role, scope, role.transitions.filter((transition) => !dead.has(transition)), report);
    checkValues(role, scope, report);
    checkSetUse(role, scope, report);
    checkRepeatedRequests(role, model, report);
  }
  checkHolders(model, report);
}

export function checkHlpsl(specification: Specification): CheckedHlpsl {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const model = resolveDeclarations(specification, report);
  const speller = new Speller();
  checkNames(model, speller, report);
  checkComposition(model, speller, report);
  checkMessages(model, speller, report);
  checkGoals(model, speller, report);
  // With a name or type in doubt, findings about behaviour would only be its echo.
  if (!hasErrors(diagnostics)) checkBehaviour(model, report);
  return { model, diagnostics: inTextOrder(diagnostics) };
}
