// The names that all generated protocols share.
import { application, type Application, basicType, constant, type Constant, MESSAGE, type Term, variable } from '@avispa/terms';

export const AGENT = basicType('agent');
export const TEXT = basicType('text');
export const NAT = basicType('nat');
export const SET = basicType('set');
export const SYMMETRIC_KEY = basicType('symmetric_key');
export const PUBLIC_KEY = basicType('public_key');

/** Not normalised: a protocol is written as a user would write it, and normalised when it is complete. */
export const written = (symbol: string, ...args: Term[]): Application => application(symbol, args);

export const numeral = (value: number): Constant => constant(String(value), NAT);

export const INTRUDER = constant('i', AGENT);
export const HONEST_AGENTS = [constant('a', AGENT), constant('b', AGENT)] as const;
export const START = constant('start', MESSAGE);
export const HASH = constant('h', basicType('hash_func'));
export const GENERATOR = constant('g', TEXT);
export const TAG = constant('tag', TEXT);
/** Long-term values that the intruder is not given. */
export const PASSWORD = constant('password', TEXT);
export const GROUP_KEY = constant('kg', SYMMETRIC_KEY);
export const STORE = constant('store', SET);

// The parameters of a session.
export const PARTIES = [variable('A', AGENT), variable('B', AGENT)] as const;
export const PUBLIC_KEYS = [variable('Ka', PUBLIC_KEY), variable('Kb', PUBLIC_KEY)] as const;
export const SHARED_KEY = variable('Kab', SYMMETRIC_KEY);

// The parameters of an instance.
export const INSTANCE = variable('SID', NAT);
export const CONFIDANTS = variable('Confidants', SET);
