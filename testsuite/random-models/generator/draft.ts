// A model while it is being made up. Expressions are HLPSL text. A name has one type, and means the same in every role, so
// the declarations and the parameters of a role can be read off its text at the end.
import type { Random } from '../../differential/random';
import type { Feature } from './features';

export const ENUMERATION = '{fast,slow}';

/** The types of variables that hold messages, each with the letter that their names start with. */
const LETTERS = {
  text: 'N',
  symmetric_key: 'K',
  agent: 'C',
  nat: 'V',
  public_key: 'P',
  [ENUMERATION]: 'E',
  message: 'M',
  'hash(text)': 'D',
  '{text}_symmetric_key': 'W',
} as const;

export type Sort = keyof typeof LETTERS;

export const CONSTANTS: Readonly<Partial<Record<Sort, readonly string[]>>> = {
  text: ['t1', 't2'],
  symmetric_key: ['kx', 'ky', 'ki'],
  agent: ['a', 'b', 'i'],
  nat: ['1', '2', '3'],
  public_key: ['pa', 'pb', 'pi'],
  [ENUMERATION]: ['fast', 'slow'],
};

/** The two agents of a session. */
export interface Pairing {
  readonly A: string;
  readonly B: string;
}

export interface RoleDraft {
  readonly name: string;
  readonly player: keyof Pairing;
  readonly init: string[];
  readonly transitions: string[];
  /** The local variables that have a value in its latest control state. */
  readonly held: Set<string>;
  /** Those that it gives fresh values. */
  readonly made: Set<string>;
}

/** A set of tuples, or a map from all fields of a tuple but the last to that one. */
export interface Collection {
  readonly name: string;
  readonly fields: readonly Sort[];
  readonly isMap: boolean;
}

/** A message that some transition sends, without its primes. */
export interface Sent {
  readonly text: string;
  readonly by: RoleDraft;
  /** The request that goes with a `witness` beside it. */
  readonly request?: string;
}

/** The parameters that any role may use, with their types and their arguments in a session. */
const PARAMETERS: readonly (readonly [string, string, (pairing: Pairing) => string])[] = [
  ['A', 'agent', ({ A }) => A],
  ['B', 'agent', ({ B }) => B],
  ['Kab', 'symmetric_key', ({ A, B }) => ([A, B].includes('i') ? 'ki' : 'kab')],
  ['Kx', 'symmetric_key', () => 'kx'],
  ['Pa', 'public_key', ({ A }) => `p${A}`],
  ['Pb', 'public_key', ({ B }) => `p${B}`],
  ['H', 'hash_func', () => 'h'],
];

/** Also after the underscore of an encryption. */
export const VARIABLE = /(?<![A-Za-z0-9])[A-Z][A-Za-z0-9]*/g;

export class Draft {
  readonly types = new Map<string, string>(PARAMETERS.map(([name, type]) => [name, type]));
  readonly parameters = new Map(PARAMETERS.map(([name, , argument]) => [name, argument]));
  /** The variables of the main role, with their values. */
  readonly globals = new Map<string, string>();
  readonly roles: RoleDraft[] = [];
  readonly collections: Collection[] = [];
  readonly wire: Sent[] = [];
  /** Facts that some transition states, without their primes. */
  readonly facts: string[] = [];
  readonly goals = new Set<string>();
  /** Constants and variables that are declared secret, or that guard such a one. */
  readonly treasures: string[] = [];
  /** What the intruder is given beside the usual. */
  readonly disclosed: string[] = [];

  constructor(readonly random: Random, readonly features: ReadonlySet<Feature>) {}

  has(feature: Feature): boolean {
    return this.features.has(feature);
  }

  declare(stem: string, type: string): string {
    let number = 1;
    while (this.types.has(`${stem}${number}`)) number++;
    this.types.set(`${stem}${number}`, type);
    return `${stem}${number}`;
  }

  variable(sort: Sort): string {
    return this.declare(LETTERS[sort], sort);
  }

  parameter(stem: string, type: string, argument: (pairing: Pairing) => string): string {
    const name = this.declare(stem, type);
    this.parameters.set(name, argument);
    return name;
  }

  /** The type of a variable that holds a message. */
  sortOf(name: string): Sort | undefined {
    const type = this.types.get(name);
    return type !== undefined && type in LETTERS ? (type as Sort) : undefined;
  }

  /** The type of a new value. */
  someSort(): Sort {
    return this.random.weighted<Sort>([
      [6, 'text'],
      [2, 'symmetric_key'],
      [0.3, 'agent'],
      [this.has('key-pairs') ? 1.5 : 0, 'public_key'],
      [this.has('enumerations') ? 6 : 0, ENUMERATION],
    ]);
  }

  constant(sort: Sort): string {
    return this.random.pick(CONSTANTS[sort] ?? ['t1']);
  }

  /** One of the choices whose weight is not zero, for a table of constructs. */
  choose<T>(choices: readonly (readonly [weight: number | false, make: () => T])[]): T {
    return this.random.weighted(choices.flatMap(([weight, make]) => (weight ? [[weight, make] as const] : [])))();
  }
}
