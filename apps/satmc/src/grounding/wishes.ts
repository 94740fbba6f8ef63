// A derivation that needs a placeholder to be something else asks the action that chose it for such an instance.
import { isAlgebraic, isolate, spineOf, substitute, type Substitution, type Term, variable, type Variable, variablesOf } from '@avispa/terms';
import { fitsContext } from './context';
import type { Action, Entry } from './graph';
import { signatureOf } from './instances';
import type { Derivation, Workbench } from './intruder/derivation';
import { turned } from './unification';
import { changes, isPlaceholder, partOf } from './variables';

export type Grant = (action: Action, wished: Substitution) => void;

const spineVariables = (term: Term): Term[] => (term.kind === 'variable' ? [term] : spineOf(term).flatMap(spineVariables));

/**
 * The wish as far as it concerns the action. The intruder need not know yet what another action's variable stands for
 * if it is deep in a value, so such a variable is renamed after its place. That also makes equal wishes look the same.
 */
export function wishFor(action: Action, substitution: Substitution): Substitution {
  const own = variablesOf([signatureOf(action.instance)]);
  const bindings = [...own].flatMap((placeholder): [Variable, Term][] => (substitution.has(placeholder) ? [[placeholder, substitute(placeholder, substitution)]] : []));
  const kept = new Set([...own, ...bindings.flatMap(([, value]) => spineVariables(value)).filter((found) => isPlaceholder(found as Variable))]);
  const renaming = new Map<Variable, Term>();
  for (const [placeholder, value] of bindings) {
    const foreign = [...variablesOf([value])].filter((found) => !kept.has(found) && !renaming.has(found));
    const shape = substitute(value, new Map([...renaming, ...foreign.map((found, index) => [found, variable(`${index}`, found.type)] as const)]));
    for (const [index, found] of foreign.entries()) renaming.set(found, partOf(placeholder, `${shape.id}.${index}`, found.type));
  }
  return new Map(bindings.map(([placeholder, value]) => [placeholder, substitute(value, renaming)]));
}

/**
 * An action that has a placeholder from a fact or a held message hands a wish on by matching that entry again. But a
 * shape such as inv(Z) fits any value, so the match would ask for nothing: such a wish must reach the entry directly.
 */
function sourcesOfShapes({ required, ways }: Action, substitution: Substitution): Entry[] {
  const shapes = new Map([...substitution].filter(([wished, value]) => isPlaceholder(wished) && !value.ground && isAlgebraic(value)));
  return shapes.size === 0 ? [] : [...required, ...ways.flat()].filter(({ term }) => changes(shapes, term));
}

/** Follows the entry back to the actions whose own choices the substitution changes. */
function passOn(entry: Entry, substitution: Substitution, bench: Workbench, grant: Grant, seen: Set<Entry>): void {
  if (seen.has(entry)) return;
  seen.add(entry);
  entry.wishers.add(bench.task);
  for (const supplier of entry.suppliers.filter(fitsContext)) {
    const { anchor } = supplier.site;
    if (anchor && changes(substitution, anchor.term)) {
      passOn(anchor, substitution, bench, grant, seen);
      continue;
    }
    grant(supplier, substitution);
    for (const source of sourcesOfShapes(supplier, substitution)) passOn(source, substitution, bench, grant, seen);
  }
}

/** Where one placeholder is a sum or power of another, only the one that is chosen later can follow the other. */
function readingsOf(substitution: Substitution, { unification }: Workbench): Substitution[] {
  const readings = [substitution];
  for (const [placeholder, value] of substitution) {
    if (!isPlaceholder(placeholder) || !isAlgebraic(value)) continue;
    for (const other of spineVariables(value).filter(unification.isMessage)) {
      const solved = isolate(value, placeholder, (candidate) => candidate === other && isPlaceholder(candidate));
      if (solved) readings.push(turned(substitution, placeholder, solved));
    }
  }
  return readings;
}

/** One entry at a time is enough: the derivation is found again once that entry is as wished. */
export function makeWishes({ substitution, facts, messages }: Derivation, bench: Workbench, grant: Grant): void {
  for (const reading of readingsOf(substitution, bench)) {
    const entry = [...messages, ...facts].find(({ term }) => changes(reading, term));
    if (entry) passOn(entry, reading, bench, grant, new Set());
  }
}
