// What `variantsOf` must do with a term whose variables have planted values.
import { isAlgebraic, substitute, type Substitution, type Term, type Theory, variablesOf, writtenHead } from '@avispa/terms';
import { shown } from '../nested/description';
import { partsOf } from '../problems';
import { variantsOf } from './all-variants';
import { type Check, valuesText } from './checks';
import { completions } from './instances';

/** Whether no law takes its head from a sum, power or inverse of the term. */
function keepsHeads(term: Term, values: Substitution): boolean {
  return [...partsOf([term])].filter(isAlgebraic).every((part) => writtenHead(substitute(part, values)) === writtenHead(part));
}

export function checkVariants(term: Term, planted: Substitution, theory: Theory, split = variantsOf): Check {
  const used = variablesOf([term]);
  const values = new Map([...planted].filter(([open]) => used.has(open)));
  const { variants, isComplete } = split(term, theory);
  const subject = `${shown(term)} (${theory.typed ? 'typed' : 'untyped'})`;
  const wrong = variants.filter((variant) => substitute(term, variant.substitution) !== variant.term);
  const faults = wrong.map((variant) => `${subject} is not ${shown(variant.term)} under ${valuesText(variant.substitution)}`);
  const isCovered = variants.some((variant) =>
    completions(variant.substitution, values, theory).some((rest) => keepsHeads(variant.term, rest)));
  if (isComplete && !isCovered) faults.push(`${subject}: no variant covers ${valuesText(values)}`);
  return { faults, hasGap: !isComplete };
}
