import { oneLine, printLines } from '@avispa/report';
import { wrap } from '../wrapping';
import type { Chart } from './chart';

const WIDTH = 50;

/** Mermaid gives a meaning to many signs, so all but the harmless ones become its entities. */
const escaped = (text: string): string => oneLine(text).replace(/[^\w .,(){}'-]/gu, (character) => `#${character.codePointAt(0)};`);

const wrapped = (text: string, width = WIDTH): string => wrap(text, width).map((piece) => escaped(piece.trimEnd())).join('<br/>');

export function printMermaid({ title, caption, lanes, rows }: Chart): string {
  const idOf = (name: string): string => `P${lanes.findIndex((lane) => lane.name === name) + 1}`;
  const lines = [
    `title ${escaped(title)}`,
    ...lanes.map(({ name, role }) => `participant ${idOf(name)} as ${[name, role].filter(Boolean).map(escaped).join('<br/>')}`),
    ...rows.map((row) => `${row.kind === 'note' ? `Note over ${idOf(row.lane)}` : `${idOf(row.from)}->>${idOf(row.to)}`}: ${wrapped(row.text)}`),
    ...(lanes.length === 0 || caption === '' ? [] : [`Note over P1${lanes.length > 1 ? `,P${lanes.length}` : ''}: ${wrapped(caption, lanes.length > 2 ? WIDTH : WIDTH / 2)}`]),
  ];
  return printLines(['sequenceDiagram', ...lines.map((line) => `    ${line}`)]);
}
