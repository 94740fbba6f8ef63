// The repairs that an editor can make by itself.
import { nearestWord, type Span } from '@avispa/source';
import type { Advice } from './findings';
import type { Name } from './syntax';

export const replacing = (spans: readonly Span[], replacement: string, hint: string): Advice => ({
  hint,
  fix: spans.map((span) => ({ span, replacement })),
});

export const withPrime = (uses: readonly Name[], hint: string): Advice => ({
  hint,
  fix: uses.map(({ name, span }) => ({ span, replacement: `${name}'` })),
});

export const withoutPrime = (uses: readonly Name[], hint: string): Advice => ({
  hint,
  fix: uses.map(({ name, span }) => ({ span, replacement: name })),
});

export const respelt = (spans: readonly Span[], meant: string | undefined): Advice | undefined =>
  (meant === undefined ? undefined : replacing(spans, meant, `Did you mean ${meant}?`));

const MAX_SEARCHES = 100;

/** Each search reads all candidates, so their number is capped, which keeps a model full of unknown names linear. */
export class Speller {
  private searches = 0;

  nearest(name: string, candidates: () => Iterable<string>): string | undefined {
    return ++this.searches > MAX_SEARCHES ? undefined : nearestWord(name, candidates());
  }

  /** `uses` all have one name. Their primes stay. */
  suggest(uses: readonly (Name & { readonly primed?: boolean })[], candidates: () => Iterable<string>): Advice | undefined {
    const meant = this.nearest(uses[0].name, candidates);
    if (meant === undefined) return undefined;
    const fix = uses.map(({ span, primed }) => ({ span, replacement: primed ? `${meant}'` : meant }));
    return { hint: `Did you mean ${meant}?`, fix };
  }
}
