// Seeded damage to a valid file: slips of the hand, of the editor and of the disk.
import type { Random } from '../differential/random';

const PIECES = /%.*|\s+|\w+|=\|>|:=|\/\\|\\\/|[^]/gu;

const STRANGERS = [
  ...'(){}[].,:;\'_=~&|*%\r\n\0’∧ﬁé\u00a0\u200b\u2028🔑', '\ud800', '/\\', '\\/', '=|>', '=>', ':=', '/=', '<=', '->', '<->', '{}', '()', '<<<<<<< ',
  ...'0 99999999999999999999 i start new() inv xor exp not in cons delete set role end goal step section iknows contains pair secret constructor __proto__'.split(' '),
];

const classOf = (piece: string): string => piece.replace(/^[A-Z]\w*/, 'A').replace(/^[a-z]\w*/, 'a').replace(/^\d+/, '0');

type Edit = (pieces: string[], at: number, random: Random) => unknown;

const phraseAt = (pieces: readonly string[], random: Random): string[] => pieces.slice(random.below(pieces.length)).slice(0, 1 + random.below(12));

/** The first three mostly keep the syntax, and so reach the checks and the translator. */
const EDITS: readonly (readonly [weight: number, Edit])[] = [
  [8, (pieces, at, random) => (pieces[at] = random.pick(pieces.filter((piece) => classOf(piece) === classOf(pieces[at]))))],
  [3, (pieces, at, random) => (pieces[at] = random.pick(['$&.$&', 'inv($&)', 'xor($&,$&)', 'exp($&)', '{$&}', '{$&}_$&', '$&($&)', "$&'", 'cons($&,$&)']).replaceAll('$&', () => pieces[at]))],
  [2, (pieces, at, random) => pieces.splice(at, pieces.slice(at).findIndex((piece) => piece.includes('\n')), ...(random.chance(0.5) ? [] : phraseAt(pieces, random)))],
  [2, (pieces, at, random) => pieces.splice(at, 1 + random.below(3))],
  [2, (pieces, at, random) => pieces.splice(at, random.below(2), random.pick(STRANGERS))],
  [1, (pieces, at, random) => pieces.splice(at, 0, ...phraseAt(pieces, random))],
  [0.5, (pieces, at) => pieces.splice(at)],
  [0.2, (pieces, at, random) => (pieces[at] = pieces.slice(at, at + 1 + random.below(3)).join('').repeat(random.below(3000)))],
];

export function mutateText(text: string, random: Random): string {
  const pieces = [...(text.match(PIECES) ?? [])];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const places = [...pieces.keys()].filter((index) => /^[^%\s]/.test(pieces[index]));
    if (places.length > 0) random.weighted(EDITS)(pieces, random.pick(places), random);
  }
  return pieces.join('');
}

export function mutateBytes(text: string, random: Random): Buffer {
  const bytes = random.chance(0.8) ? Buffer.from(text) : Buffer.from(`\ufeff${text}`, 'utf16le');
  for (let edits = 1 + random.below(4); edits > 0; edits--) bytes[random.below(bytes.length)] = random.below(256);
  return bytes.subarray(random.below(2), bytes.length - random.below(2));
}
