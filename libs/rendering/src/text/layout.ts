// Text for a terminal or a log: no colour, and lines of a fixed width.
import { oneLine, type JsonMarkedText } from '@avispa/report';
import { listInWords } from '@avispa/source';
import { INTRUDER, type Chart, type Row } from '../charts/chart';
import { wrap } from '../wrapping';

const WIDTH = 110;
const LEAST_ROOM = 40;

const piecesAfter = (head: string, text: string): string[] => wrap(oneLine(text), Math.max(LEAST_ROOM, WIDTH - head.length));

/** The later lines stand under the text's start. */
export const hanging = (head: string, text: string): string[] =>
  piecesAfter(head, text).map((piece, index) => ((index === 0 ? oneLine(head) : ' '.repeat(head.length)) + piece).trimEnd());

export const paragraph = (text: string, depth = 1): string[] => hanging('  '.repeat(depth), text);

export const section = (title: string, lines: readonly string[]): string[] => (lines.length === 0 ? [] : ['', oneLine(title), ...lines]);

export function underlined(head: string, { text, marks }: JsonMarkedText): string[] {
  let offset = 0;
  return piecesAfter(head, text).flatMap((piece, index) => {
    const carets = piece.split('').map((_, column) => (marks.some(({ start, end }) => start <= offset + column && offset + column < end) ? '^' : ' ')).join('');
    offset += piece.length;
    const indent = ' '.repeat(head.length);
    return [(index === 0 ? oneLine(head) : indent) + piece, ...(carets.includes('^') ? [(indent + carets).trimEnd()] : [])];
  });
}

const headsOf = (row: Row): string[] =>
  [row.number === undefined ? '' : `${row.number}.`, row.place ?? '', row.kind === 'note' ? row.lane : `${row.from} -> ${row.to}`];

export function chartLines({ lanes, rows }: Chart): string[] {
  const cast = lanes.filter((lane) => lane !== INTRUDER && lane.role !== '').map(({ name, role }) => `${name} plays ${role}`);
  const heads = rows.map(headsOf);
  const [number, place, who] = [0, 1, 2].map((column) => Math.max(...heads.map((cells) => cells[column].length)));
  return [
    ...(cast.length === 0 ? [] : paragraph(`${listInWords(cast, 'and')}.`)),
    ...rows.flatMap((row, index) => hanging(`  ${heads[index][0].padStart(number)} ${heads[index][1].padEnd(place)}  ${heads[index][2].padEnd(who)}  `, row.text)),
  ];
}
