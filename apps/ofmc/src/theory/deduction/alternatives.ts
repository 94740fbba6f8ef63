// The cases for the last step of a derivation in normal form: the goal is composed, or it ends a chain of destructors.
import { IDENTITY, isPublicSymbol, substitute, type Term } from '@avispa/terms';
import type { Cases } from '../algebra/mutation';
import type { Alternative, Need, Source } from './demand';
import { type Abilities, instanceOf, termsOfDeduction } from './destructors';
import type { Sent } from './situations';

const MAX_CHAIN_LENGTH = 40;

const mapped = <Item>({ items, isCut }: Cases<Item>, convert: (item: Item) => Alternative): Cases<Alternative> => ({ items: items.map(convert), isCut });

const joined = (all: readonly Cases<Alternative>[]): Cases<Alternative> => ({ items: all.flatMap(({ items }) => items), isCut: all.some(({ isCut }) => isCut) });

function extractions(goal: Term, source: Source, { calculus, destructors }: Abilities): Cases<Alternative> {
  const { term } = source;
  if (!source.isNormal) {
    return mapped(calculus.variants(term), (variant) => ({ substitution: variant.substitution, next: { goal, isNormal: true, source: { ...source, term: variant.term, isNormal: true } } }));
  }
  if (source.length > MAX_CHAIN_LENGTH) return { items: [], isCut: true };
  const mayTakeIt = (symbol: string): boolean => term.kind === 'variable' || (term.kind === 'application' && (term.symbol === symbol || calculus.rewriting.hasEquations(symbol)));
  const deeper = destructors.filter(({ main }) => mayTakeIt(main.symbol)).map((destructor) => {
    const renaming = calculus.scratch.renaming([destructor.main, ...termsOfDeduction(destructor)]);
    const { premises, result, guards } = instanceOf(destructor, renaming);
    const reached: Source = { ...source, term: result, isNormal: destructor.resultIsPart, used: [...source.used, term, ...premises], length: source.length + 1 };
    const unifiers = calculus.mutation.unify([[substitute(destructor.main, renaming), term]]);
    return mapped(unifiers, (substitution) => ({ substitution, premises, guards, next: { goal, isNormal: true, source: reached } }));
  });
  return joined([mapped(calculus.mutation.unify([[goal, term]]), (substitution) => ({ substitution })), ...deeper]);
}

function chainStarts(goal: Term, sent: readonly Sent[], { calculus, constructions }: Abilities): Alternative[] {
  const from = (term: Term, sentAt: number, used: readonly Term[]): Need => ({ goal, isNormal: true, source: { term, isNormal: term.ground && sentAt > 0, sentAt, used, length: 0 } });
  const isOfUse = ({ term }: Sent): boolean => term.kind !== 'constant' || term === goal;
  return [
    ...sent.filter(isOfUse).map(({ term, time }) => ({ substitution: IDENTITY, next: from(term, time, []) })),
    ...constructions.map((construction) => {
      const { premises, result, guards } = instanceOf(construction, calculus.scratch.renaming(termsOfDeduction(construction)));
      return { substitution: IDENTITY, premises, guards, next: from(result, 0, premises) };
    }),
  ];
}

/** The goal is no variable, and it and the source are in normal form. */
export function alternativesFor({ goal, isNormal, source }: Need, sent: readonly Sent[], abilities: Abilities): Cases<Alternative> {
  const { calculus } = abilities;
  if (source) return extractions(goal, source, abilities);
  if (!isNormal) return mapped(calculus.variants(goal), ({ substitution, term }) => ({ substitution, next: { goal: term, isNormal: true } }));
  const { items, isCut } = goal.kind === 'application' ? calculus.arrangements(goal) : { items: [], isCut: false };
  const compositions = items.filter(({ term }) => isPublicSymbol(term.symbol)).map(({ substitution, term }) => ({ substitution, premises: term.args }));
  const pair = items.find(({ substitution, term }) => substitution.size === 0 && term.symbol === 'pair');
  if (pair) return { items: [{ substitution: IDENTITY, premises: pair.term.args }], isCut: false };
  const isPlain = ({ substitution }: Alternative): boolean => substitution.size === 0;
  return { items: [...compositions.filter(isPlain), ...chainStarts(goal, sent, abilities), ...compositions.filter((each) => !isPlain(each))], isCut };
}
