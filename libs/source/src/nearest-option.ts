import { editDistance } from './spelling';

/** Dashes, underscores and case are the commonest slips, so they do not count. */
const lettersOf = (option: string): string => option.split('=')[0].toLowerCase().replace(/[-_]/g, '');

const MOST_EDITS = 3;

/** Smaller is nearer; infinite if the two have too little in common. */
function distance(given: string, candidate: string): number {
  const most = Math.min(MOST_EDITS, Math.floor(Math.max(given.length, candidate.length) / 2));
  const edits = editDistance(given, candidate, most);
  if (edits <= most) return edits;
  // An abbreviation, or a value run together with its option as in -d10.
  const [shorter, longer] = [given, candidate].sort((a, b) => a.length - b.length);
  return (shorter.length >= 3 && longer.includes(shorter)) || given.replace(/\d+$/, '') === candidate ? MOST_EDITS : Infinity;
}

/** The option that the user most likely meant. Of equally near ones, that with as many dashes, and then the first. */
export function nearestOption(word: string, options: readonly string[]): string | undefined {
  const rank = (option: string): number => distance(lettersOf(word), lettersOf(option)) + (option.startsWith('--') === word.startsWith('--') ? 0 : 0.5);
  const ranks = options.map(rank);
  const best = Math.min(...ranks);
  return best === Infinity ? undefined : options[ranks.indexOf(best)];
}

export function explainUnknownOption(word: string, options: readonly string[]): string {
  const nearest = nearestOption(word, options);
  return `There is no option ${word}.${nearest === undefined ? '' : ` Did you mean ${nearest}?`}`;
}
