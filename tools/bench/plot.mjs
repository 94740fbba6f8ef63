// Time against sessions, with a panel for each family of models named NAME-SESSIONS.

const PANEL = { width: 230, height: 190, left: 48, right: 14, top: 26, bottom: 36 };
const COLUMNS = 4;
const LEGEND_HEIGHT = 30;
const COLOURS = ['#0072b2', '#009e73', '#cc79a7', '#e69f00'];
const PEER_COLOUR = '#d55e00';
const DECADES = [0.01, 0.1, 1, 10, 100];

const escaped = (text) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, text, style = 'text-anchor="middle"') => `<text x="${x}" y="${y}" ${style}>${escaped(String(text))}</text>`;

function familiesOf(rows) {
  const numbered = rows.flatMap(({ model, runs }) => {
    const [, family, sessions] = /^(.+)-(\d+)$/.exec(model) ?? [];
    return family === undefined ? [] : [{ family, sessions: Number(sessions), runs }];
  });
  return [...Map.groupBy(numbered.sort((one, other) => one.sessions - other.sessions), ({ family }) => family)].filter(([, members]) => members.length > 1).sort();
}

function panel(family, members, colours) {
  const { width, height, left, right, top, bottom } = PANEL;
  const [first, last] = [members[0].sessions, members.at(-1).sessions];
  const x = (sessions) => Math.round(left + 8 + ((sessions - first) / (last - first || 1)) * (width - left - right - 16));
  const [low, high] = [DECADES[0], DECADES.at(-1)];
  const y = (seconds) => Math.round(height - bottom - (Math.log(Math.min(high, Math.max(low, seconds)) / low) / Math.log(high / low)) * (height - top - bottom));
  const series = colours.flatMap((colour, engine) => [
    `<polyline fill="none" stroke="${colour}" stroke-width="2" points="${members.map(({ sessions, runs }) => `${x(sessions)},${y(runs[engine].seconds)}`).join(' ')}"/>`,
    ...members.map(({ sessions, runs }) => `<circle cx="${x(sessions)}" cy="${y(runs[engine].seconds)}" r="3.5" stroke="${colour}" fill="${runs[engine].verdict.endsWith('SAFE') ? colour : 'white'}"/>`),
  ]);
  return [
    label((left + width - right) / 2, 16, family, 'text-anchor="middle" font-weight="bold"'),
    ...DECADES.flatMap((seconds) => [`<path d="M${left} ${y(seconds)}H${width - right}" stroke="#ddd"/>`, label(left - 4, y(seconds) + 4, `${seconds} s`, 'text-anchor="end"')]),
    ...members.map(({ sessions }) => label(x(sessions), height - bottom + 14, sessions)),
    label((left + width - right) / 2, height - 8, 'sessions'),
    ...series,
  ].join('\n');
}

/** Nothing if no family has two members. */
export function plot(rows, engines, hasPeer) {
  const families = familiesOf(rows);
  if (families.length === 0) return undefined;
  const colours = engines.map((_, index) => (hasPeer && index === engines.length - 1 ? PEER_COLOUR : COLOURS[index % COLOURS.length]));
  const [width, height] = [COLUMNS * PANEL.width, LEGEND_HEIGHT + Math.ceil(families.length / COLUMNS) * PANEL.height];
  const legend = [...engines.map((name, index) => label(20 + 130 * index, 18, `● ${name}`, `fill="${colours[index]}"`)), label(20 + 130 * engines.length, 18, '○ no verdict in time', '')];
  const panels = families.map(([family, members], index) =>
    `<g transform="translate(${(index % COLUMNS) * PANEL.width} ${LEGEND_HEIGHT + Math.floor(index / COLUMNS) * PANEL.height})">\n${panel(family, members, colours)}\n</g>`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="white"/>', ...legend, ...panels, '</svg>\n',
  ].join('\n');
}
