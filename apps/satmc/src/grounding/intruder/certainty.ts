// What the intruder has in every run of the context. No other way to get such a message is worth a look.
import { hasSymbol, type Term } from '@avispa/terms';
import { FEW_SUPPLIERS } from '../context';
import type { Entry } from '../graph';
import { isPlaceholder } from '../variables';
import { type Derivation, withEntry, type Workbench } from './derivation';

const NESTED_ANALYSES = 3;

function isSurelyHeld(entry: Entry, analyses = NESTED_ANALYSES): boolean {
  if (entry.initial || entry.assumed) return true;
  const isHeld = (other: Entry): boolean => isSurelyHeld(other, analyses - 1);
  return analyses > 0 && entry.suppliers.length <= FEW_SUPPLIERS
    && entry.suppliers.some(({ site, ways }) => site.kind === 'analysis' && isHeld(site.anchor) && ways.some((way) => way.every(isHeld)));
}

export const isChosen = (term: Term, { parked }: Derivation): boolean => term.kind === 'variable' && (isPlaceholder(term) || parked.includes(term));

/** The held messages that the term is put together from, added to `messages`. */
function ingredients(term: Term, messages: readonly Entry[], derivation: Derivation, bench: Workbench): readonly Entry[] | undefined {
  if (term.kind === 'variable') return isChosen(term, derivation) ? messages : undefined;
  const entry = bench.stores.heldMessage(term);
  if (entry && isSurelyHeld(entry)) return withEntry(messages, entry);
  return ingredientsOfParts(term, messages, derivation, bench);
}

function ingredientsOfParts(term: Term, messages: readonly Entry[], derivation: Derivation, bench: Workbench): readonly Entry[] | undefined {
  if (term.kind !== 'application' || !(hasSymbol(term, 'pair') || bench.abilities.composes.has(term.symbol))) return undefined;
  return term.args.reduce<readonly Entry[] | undefined>((found, arg) => found && ingredients(arg, found, derivation, bench), messages);
}

export const isSurelyComposable = (term: Term, derivation: Derivation, bench: Workbench): boolean => ingredientsOfParts(term, [], derivation, bench) !== undefined;

/** The derivation with the term taken care of, if that is certain. */
export function settled(term: Term, derivation: Derivation, bench: Workbench): Derivation | undefined {
  const messages = ingredients(term, derivation.messages, derivation, bench);
  return messages && { ...derivation, messages, parked: term.ground || derivation.parked.includes(term) ? derivation.parked : [...derivation.parked, term] };
}
