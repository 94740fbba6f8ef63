import { application, type Application, type Laws, type Term, writtenName } from '@avispa/terms';

/** Every occurrence of a subterm, the terms themselves included. */
export const partsOf = (terms: readonly Term[]): Term[] => terms.flatMap((term) => (term.kind === 'application' ? [term, ...partsOf(term.args)] : [term]));

export const symbolsOf = (terms: readonly Term[]): Set<string> => new Set(partsOf(terms).flatMap((part) => (part.kind === 'application' ? [part.symbol] : [])));

/** Several terms as one, under a symbol that has no laws. */
export const tuple = (terms: readonly Term[]): Application => application('#', terms);

export const termsOfAnalysis = ({ pattern, guard, needed, learnt }: Laws['analyses'][number]): Term[] => [pattern, ...(guard ?? []), ...needed, learnt];

/** In the notation of a theory file. */
export const written = (term: Term): string => (term.kind === 'application' ? `${writtenName(term.symbol)}(${term.args.map(written).join(',')})` : term.name);
