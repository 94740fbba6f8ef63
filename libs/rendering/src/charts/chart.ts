// A message sequence chart, before it has a form.
import type { JsonAct, JsonHonestStep, JsonToldAttack, JsonUnfired } from '@avispa/report';
import { actorName } from '../wording';

export interface Lane {
  readonly name: string;
  readonly role: string;
}

interface Entry {
  readonly text: string;
  /** Only on the first row of a step. */
  readonly number?: number;
  readonly place?: string;
}

export type Row =
  | (Entry & { readonly kind: 'message'; readonly from: string; readonly to: string })
  | (Entry & { readonly kind: 'note'; readonly lane: string; readonly isAlarm: boolean });

export interface Chart {
  readonly title: string;
  readonly caption: string;
  readonly lanes: readonly Lane[];
  readonly rows: readonly Row[];
}

export const INTRUDER: Lane = { name: 'i', role: 'intruder' };

const lanesOf = (acts: readonly JsonAct[]): Lane[] => [...new Map(acts.map((act) => [actorName(act), { name: actorName(act), role: act.role ?? '' }])).values()];

const lineOf = ({ line, step }: JsonAct): string => (line === null ? step : `line ${line}`);

const note = (lane: string, text: string, isAlarm = false): Row => ({ kind: 'note', lane, text, isAlarm });

const transitionOf = ({ label, step }: JsonAct): string => (label === null ? step : `transition ${label}`);

const silentStep = (act: JsonAct): Row => note(actorName(act), `takes ${transitionOf(act)}`);

/** Every message passes through the intruder, who stands in the middle. `start` says nothing, and is left out. */
export function attackChart(title: string, { attack, account }: JsonToldAttack): Chart {
  const rows = attack.steps.flatMap((step, index) => {
    const actor = actorName(step);
    const own: Row[] = [
      ...step.received.filter(({ text }) => text !== 'start').map(({ text }): Row => ({ kind: 'message', from: INTRUDER.name, to: actor, text })),
      ...account.events.filter((event) => event.step === index).map(({ text }) => note(actor, text, attack.leaked.length === 0)),
      ...step.sent.map(({ text }): Row => ({ kind: 'message', from: actor, to: INTRUDER.name, text })),
    ];
    const [first = silentStep(step), ...rest] = own;
    return [{ ...first, number: index + 1, place: lineOf(step) }, ...rest];
  });
  const lanes = lanesOf(attack.steps);
  return {
    title,
    caption: account.violation,
    lanes: lanes.toSpliced(Math.ceil(lanes.length / 2), 0, INTRUDER),
    rows: [...rows, ...attack.leaked.map(({ text }) => note(INTRUDER.name, `knows ${text}`, true))],
  };
}

/** `ending` is said of a message that no step takes. */
function honestRows(steps: readonly JsonHonestStep[], ending: string): Row[] {
  const isAccepted = (text: string, index: number): boolean => steps.some(({ received }) => received.some((message) => message.from === index && message.text === text));
  return steps.flatMap((step, index) => {
    const [actor, place] = [actorName(step), lineOf(step)];
    const received = step.received.flatMap(({ text, from }): Row[] => {
      if (from === null) return text === 'start' ? [] : [{ ...note(actor, `gets the signal ${text}`), place }];
      const sender = steps[from];
      return [{ kind: 'message', from: actorName(sender), to: actor, text, place: sender.line === null ? place : `lines ${sender.line}, ${step.line}` }];
    });
    const lost = step.sent.filter((text) => !isAccepted(text, index)).map((text) => ({ ...note(actor, `sends ${text}${ending}`), place }));
    return received.length + step.sent.length === 0 ? [{ ...silentStep(step), place }] : [...received, ...lost];
  }).map((row, index) => ({ ...row, number: index + 1 }));
}

/** It ends as soon as the branch is taken, so a message may still be on its way. */
export const branchChart = (title: string, steps: readonly JsonHonestStep[]): Chart => ({ title, caption: '', lanes: lanesOf(steps), rows: honestRows(steps, '') });

export function honestChart(caption: string, steps: readonly JsonHonestStep[], obstacles: readonly JsonUnfired[]): Chart {
  const stuck = obstacles.filter(({ agent }) => agent !== null);
  const alarms = stuck.map((act) => note(actorName(act), `sticks at ${transitionOf(act)}, ${lineOf(act)}`, true));
  return { title: 'Honest run', caption, lanes: lanesOf([...steps, ...stuck]), rows: [...honestRows(steps, ', which nobody takes'), ...alarms] };
}
