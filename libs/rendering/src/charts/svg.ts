// Draws a chart. The text is monospaced, so its width is known without a browser.
import { markup, type Markup } from '../markup';
import { wrap } from '../wrapping';
import { INTRUDER, type Chart, type Row } from './chart';

const FONT = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";
const FONT_SIZE = 13;
/** A little more than the widest of those fonts needs. */
const CHARACTER = 0.61 * FONT_SIZE;
const LINE = 17;
const MARGIN = 14;
const PADDING = 6;
/** The room that the lanes share, as long as each gets a width within the two bounds. */
const [BODY, NARROWEST_LANE, WIDEST_LANE] = [720, 120, 230];
/** A text may be this long even if its arrow is shorter. */
const USUAL_CHARACTERS = 56;
/** A note stays narrow, so that it is clear whose it is, unless it would get tall. */
const [NOTE_CHARACTERS, NOTE_LINES] = [32, 4];
/** Relative to the width, what fits on a printed page. */
const PAGE_RATIO = 1.15;
const COLOURS = { ink: '#1c2430', faint: '#5b6675', rule: '#aab3bf', lane: '#eef2f7', alarm: '#a31621', alarmFill: '#fdeceb', note: '#fff8df' };

/** Drawn from the top at 0. */
interface Block {
  readonly height: number;
  readonly drawing: Markup;
}

const round = (length: number): number => Math.round(length * 10) / 10;

const columnsIn = (width: number): number => Math.floor(width / CHARACTER);

const linesOf = (text: string, columns: number): string[] => wrap(text, columns).map((line) => line.trimEnd());

const textAt = (lines: readonly string[], x: number, top: number, style: Markup): Markup[] =>
  lines.map((line, index) => markup`<text x="${round(x)}" y="${top + index * LINE + FONT_SIZE}" ${style}>${line}</text>`);

class Drawing {
  readonly width: number;
  private readonly left: number;
  private readonly laneWidth: number;

  constructor(private readonly chart: Chart) {
    const count = Math.max(2, chart.lanes.length);
    const gutter = Math.max(0, ...chart.rows.map((row) => Drawing.labelOf(row).length));
    this.left = MARGIN + Math.ceil(gutter * CHARACTER);
    this.laneWidth = Math.round(Math.min(WIDEST_LANE, Math.max(NARROWEST_LANE, BODY / count)));
    this.width = this.left + count * this.laneWidth + MARGIN;
  }

  private static labelOf({ number, place = '' }: Row): string {
    return number === undefined ? '' : `${number}. ${place}`;
  }

  paragraph(text: string, style: Markup): Block {
    const lines = linesOf(text, columnsIn(this.width - 2 * MARGIN));
    return { height: lines.length * LINE + PADDING, drawing: markup`${textAt(lines, MARGIN, 0, style)}` };
  }

  heads(): Block {
    const width = this.laneWidth - 2 * PADDING;
    const texts = this.chart.lanes.map((lane) => [lane.name, lane.role].map((text) => linesOf(text, columnsIn(width - PADDING))));
    const height = Math.max(0, ...texts.map((parts) => parts.flat().length)) * LINE + 2 * PADDING;
    const boxes = this.chart.lanes.map((lane, index) => {
      const [x, [name, role]] = [this.centreOf(lane.name), texts[index]];
      const [fill, stroke] = lane === INTRUDER ? [COLOURS.alarmFill, COLOURS.alarm] : [COLOURS.lane, COLOURS.faint];
      return markup`<rect x="${x - width / 2}" width="${width}" height="${height}" rx="4" fill="${fill}" stroke="${stroke}"/>${[
        textAt(name, x, PADDING, markup`text-anchor="middle" font-weight="bold"`),
        textAt(role, x, PADDING + name.length * LINE, markup`text-anchor="middle" fill="${COLOURS.faint}"`),
      ]}`;
    });
    return { height, drawing: markup`${boxes}` };
  }

  row(row: Row): Block {
    const [from, to] = (row.kind === 'note' ? [row.lane, row.lane] : [row.from, row.to]).map((name) => this.centreOf(name));
    const room = this.width - this.left - MARGIN - 2 * PADDING;
    const wanted = row.kind === 'note' ? Math.max(NOTE_CHARACTERS, Math.ceil(row.text.length / NOTE_LINES)) : Math.max(USUAL_CHARACTERS, columnsIn(Math.abs(to - from) - 4 * PADDING));
    const lines = linesOf(row.text, Math.min(columnsIn(room), wanted));
    const width = Math.max(...lines.map(({ length }) => length)) * CHARACTER + 2 * PADDING;
    const centre = Math.min(this.width - MARGIN - width / 2, Math.max(this.left + width / 2, (from + to) / 2));
    const top = 2 * PADDING;
    const bottom = top + lines.length * LINE + 3;
    const box = (paint: Markup): Markup => markup`<rect x="${round(centre - width / 2)}" y="${top - 2}" width="${round(width)}" height="${bottom - top + 1}" ${paint}/>`;
    const isAlarm = row.kind === 'note' && row.isAlarm;
    const text = textAt(lines, centre, top, isAlarm ? markup`text-anchor="middle" font-weight="bold" fill="${COLOURS.alarm}"` : markup`text-anchor="middle"`);
    const label = row.number !== undefined && textAt([Drawing.labelOf(row)], MARGIN, top, markup`font-size="${FONT_SIZE - 1}" fill="${COLOURS.faint}"`);
    const shape = row.kind === 'note'
      ? box(markup`rx="3" fill="${isAlarm ? COLOURS.alarmFill : COLOURS.note}" stroke="${isAlarm ? COLOURS.alarm : COLOURS.rule}"`)
      : [box(markup`fill="#fff"`), arrow(from, to, bottom + 4, row.from === INTRUDER.name ? COLOURS.alarm : COLOURS.ink)];
    const height = bottom + (row.kind === 'note' ? 2 : 10);
    return { height, drawing: markup`${[this.lifelines(height).drawing, label, shape, text]}` };
  }

  lifelines(height: number): Block {
    return { height, drawing: markup`<path d="${this.chart.lanes.map(({ name }) => `M${this.centreOf(name)} 0v${height}`)}" stroke="${COLOURS.rule}" shape-rendering="crispEdges"/>` };
  }

  picture(blocks: readonly Block[]): Markup {
    let top = MARGIN;
    const groups = blocks.map(({ height, drawing }) => markup`<g transform="translate(0 ${(top += height) - height})">${drawing}</g>\n`);
    const size = markup`width="${this.width}" height="${top + MARGIN}"`;
    return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} viewBox="0 0 ${this.width} ${top + MARGIN}" font-family="${FONT}" font-size="${FONT_SIZE}" fill="${COLOURS.ink}">
<title>${this.chart.title}</title><rect ${size} fill="#fff"/>\n${groups}</svg>`;
  }

  private centreOf(lane: string): number {
    return this.left + Math.round((this.chart.lanes.findIndex(({ name }) => name === lane) + 0.5) * this.laneWidth);
  }
}

function arrow(from: number, to: number, y: number, colour: string): Markup {
  const back = to > from ? -9 : 9;
  return markup`<path d="M${from} ${y}H${to + back}" stroke="${colour}" stroke-width="1.4"/><path d="M${to} ${y}l${back} -4v8z" fill="${colour}"/>`;
}

const GAP: Block = { height: 2 * PADDING, drawing: markup`` };

/** A file of its own, with title and caption. */
export function printSvg(chart: Chart): string {
  const drawing = new Drawing(chart);
  const body = chart.lanes.length === 0 ? [] : [drawing.heads(), ...chart.rows.map((row) => drawing.row(row)), drawing.lifelines(GAP.height), GAP];
  return `${drawing.picture([drawing.paragraph(chart.title, markup`font-weight="bold"`), GAP, ...body, drawing.paragraph(chart.caption, markup``)]).source}\n`;
}

/** Pieces that each fit on a printed page, and repeat the heads of the lanes. */
export function svgPages(chart: Chart): Markup[] {
  const drawing = new Drawing(chart);
  const pages: Block[][] = [];
  let height = Infinity;
  for (const block of chart.rows.map((row) => drawing.row(row))) {
    if (height + block.height > PAGE_RATIO * Math.max(BODY, drawing.width)) {
      pages.push([drawing.heads()]);
      height = drawing.heads().height;
    }
    pages[pages.length - 1].push(block);
    height += block.height;
  }
  return pages.map((blocks) => drawing.picture([...blocks, drawing.lifelines(GAP.height)]));
}
