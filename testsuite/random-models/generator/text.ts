// A finished draft as HLPSL: the declarations that its clauses need, its sessions, and what the intruder knows.
import { VARIABLE, type Draft, type Pairing, type RoleDraft } from './draft';

const CHANNELS = 'Snd, Rcv: channel(dy)';

interface Constant {
  readonly name: string;
  readonly type: string;
  /** The share of the models in which the intruder is given it. */
  readonly known: number;
}

const CONSTANTS: readonly (readonly [name: RegExp, type: string, known: number])[] = [
  [/^[ab]$/, 'agent', 0.98],
  [/^t1$/, 'text', 0.9],
  [/^t2$/, 'text', 0.15],
  [/^s\d$/, 'text', 0],
  [/^fast$|^slow$/, 'protocol_id', 0.7],
  [/^ki$/, 'symmetric_key', 1],
  [/^k(x|y)$/, 'symmetric_key', 0.25],
  [/^kab$/, 'symmetric_key', 0.03],
  [/^p[abi]$/, 'public_key', 0.8],
  [/^h$/, 'hash_func', 0.75],
  [/^next$/, 'nat -> nat', 0.5],
  [/^(sec|auth|weak)\d$/, 'protocol_id', 0],
];

const SECOND_PAIRINGS: readonly Pairing[] = ['ab', 'ab', 'ba', 'ai', 'ib'].map(([A, B]) => ({ A, B }));

const section = (keyword: string, parts: readonly string[], separator: string): string[] =>
  parts.length === 0 ? [] : [`  ${keyword} ${parts.join(separator)}`];

const declarationsOf = ({ types }: Draft, names: readonly string[]): string[] => names.map((name) => `${name}: ${types.get(name)}`);

function variablesOf(draft: Draft, { player, init, transitions }: RoleDraft): { parameters: string[]; locals: string[] } {
  const used = new Set([player, ...([...init, ...transitions].join(' ').match(VARIABLE) ?? [])]);
  const names = [...draft.types.keys()].filter((name) => used.has(name));
  const parameters = names.filter((name) => draft.parameters.has(name));
  return { parameters, locals: names.filter((name) => !parameters.includes(name)) };
}

function basicRole(draft: Draft, role: RoleDraft): string[] {
  const { parameters, locals } = variablesOf(draft, role);
  return [
    `role ${role.name}(${[...declarationsOf(draft, parameters), CHANNELS].join(', ')}) played_by ${role.player} def=`,
    ...section('local', ['State: nat', ...declarationsOf(draft, locals)], ', '),
    ...section('init', role.init, ' /\\ '),
    '  transition',
    ...role.transitions.map((transition, index) => `    ${index + 1}. ${transition}`),
    'end role',
    '',
  ];
}

/** Its parameters, and its text. The roles come in any order, which must not matter. */
function sessionRole(draft: Draft): [string[], string[]] {
  const roles = draft.random.shuffled(draft.roles).map((role) => ({ name: role.name, ...variablesOf(draft, role) }));
  const used = new Set(['A', 'B', ...roles.flatMap(({ parameters }) => parameters)]);
  const parameters = [...draft.parameters.keys()].filter((name) => used.has(name));
  return [parameters, [
    `role session(${declarationsOf(draft, parameters).join(', ')}) def=`,
    `  local ${CHANNELS}`,
    ...section('composition', roles.map((role) => `${role.name}(${[...role.parameters, 'Snd', 'Rcv'].join(', ')})`), ' /\\ '),
    'end role',
    '',
  ]];
}

/** One call for each session, or one indexed composition whose variables are the parameters in `index`. */
function callsOf(draft: Draft, parameters: readonly string[], pairings: readonly Pairing[], index: readonly string[]): string[] {
  const argument = (name: string, pairing: Pairing): string => draft.parameters.get(name)?.(pairing) ?? name;
  const call = (pairing: Pairing): string =>
    `session(${parameters.map((name) => (index.includes(name) ? name : argument(name, pairing))).join(', ')})`;
  if (index.length === 0) return pairings.map(call);
  const members = new Set(pairings.map((pairing) => index.map((name) => argument(name, pairing)).join('.')));
  return [`/\\_{in(${index.join('.')}, {${[...members].join(', ')}})} ${call({ A: 'A', B: 'B' })}`];
}

function constantsIn(text: string): Constant[] {
  const words = [...new Set(text.match(/(?<![A-Za-z0-9])[a-z][a-z0-9]*/g))];
  return CONSTANTS.flatMap(([pattern, type, known]) => words.filter((word) => pattern.test(word)).map((name) => ({ name, type, known })));
}

function knowledgeOf({ random, disclosed }: Draft, constants: readonly Constant[]): string[] {
  const given = constants.filter(({ known }) => random.chance(known));
  const broken = constants.filter(({ name, type }) => name === 'pi' || (type === 'public_key' && random.chance(0.1)));
  return [...given.map(({ name }) => name), ...broken.map(({ name }) => `inv(${name})`), ...disclosed];
}

export function textOf(draft: Draft, hasSecondSession: boolean): string {
  const { random } = draft;
  const [parameters, session] = sessionRole(draft);
  const pairings: Pairing[] = [{ A: 'a', B: 'b' }, ...(hasSecondSession ? [random.pick(SECOND_PAIRINGS)] : [])];
  const index = random.chance(0.15) ? parameters.filter((name) => draft.sortOf(name) !== undefined && !name.startsWith('Key')) : [];
  const calls = callsOf(draft, parameters, pairings, index);
  const init = [...draft.globals].map(([name, value]) => `${name} := ${value}`);
  const roles = draft.roles.flatMap((role) => basicRole(draft, role));
  const constants = constantsIn([...roles, ...calls, ...init, ...draft.disclosed, ...draft.goals].join(' '));
  return [
    ...roles,
    ...session,
    'role environment() def=',
    ...section('local', declarationsOf(draft, [...draft.globals.keys(), ...index]), ', '),
    ...section('const', constants.map(({ name, type }) => `${name}: ${type}`), ', '),
    ...section('init', init, ' /\\ '),
    `  intruder_knowledge = {${knowledgeOf(draft, constants).join(', ')}}`,
    ...section('composition', calls, ' /\\ '),
    'end role',
    '',
    'goal',
    ...[...draft.goals].map((goal) => `  ${goal}`),
    'end goal',
    '',
    'environment()',
    '',
  ].join('\n');
}
