import type { Report } from '@avispa/hlpsl';
import type { IfTerm } from '@avispa/if';
import type { Span } from '@avispa/source';
import { variablesOf } from './terms';

/** `<=` tests values that are there, and cannot pick one as a reception or an equality does. */
export function checkCompared(atom: IfTerm, bound: ReadonlySet<string>, span: Span, report: Report): void {
  const open = atom.name === 'leq' ? variablesOf([atom]).find((name) => !bound.has(name)) : undefined;
  if (open === undefined) return;
  const hint = 'Receive it, find it in a set or name it in a fact. For the value that a role has, drop the prime.';
  report('unbound-comparison', span, `${open} is compared by <=, but nothing here gives it a value.`, hint);
}
