// What the language's own words and signs mean, for hover and completion.
import { EVENTS, type AtomicTypeName } from '@avispa/hlpsl';

export interface Entry {
  /** How it is written in a model. */
  readonly form: string;
  readonly meaning: string;
}

type Rows = Readonly<Record<string, readonly [form: string, meaning: string]>>;

const glossary = (rows: Rows): ReadonlyMap<string, Entry> => new Map(Object.entries(rows).map(([word, [form, meaning]]) => [word, { form, meaning }]));

const event = (name: string, meaning: string): Rows => ({ [name]: [`${name}(${EVENTS.get(name)?.parameters.join(', ')})`, meaning] });

/** The names that every model has without declaring them. */
export const PREDEFINED = glossary({
  i: ['i: agent', 'The intruder, when he plays a role under his own name.'],
  start: ['start', 'The message that lets a role begin.'],
  new: ["X' := new()", 'A fresh value that nobody can guess.'],
  inv: ['inv(Key)', 'The private key of a public key. Encrypting with it is signing.'],
  xor: ['xor(X, Y)', 'Exclusive or, with its algebraic laws.'],
  exp: ['exp(Base, Exponent)', 'A power. Exponents commute, as in Diffie-Hellman.'],
  cons: ["Set' := cons(Element, Set)", 'Adds an element to a set.'],
  delete: ["Set' := delete(Element, Set)", 'Removes an element from a set.'],
  in: ['in(Element, Set)', 'Holds if the set has the element.'],
  not: ['not(Condition)', 'Holds if the condition does not.'],
  iknows: ['iknows(Message)', 'The intruder knows the message.'],
  ...event('secret', 'Only the agents in the set may learn the value. The goal `secrecy_of` checks it.'),
  ...event('witness', '`Self` means the value for `Partner`. It answers a `request` or `wrequest` with the same id.'),
  ...event('request', '`Self` accepts the value as coming from `Partner`, and as no replay. The goal `authentication_on` checks it.'),
  ...event('wrequest', '`Self` accepts the value as coming from `Partner`, even as a replay. The goal `weak_authentication_on` checks it.'),
});

export const TYPES = glossary({
  agent: ['agent', 'The name of a participant.'],
  bool: ['bool', 'A flag.'],
  hash_func: ['hash_func', 'A one-way function. Whoever knows it can apply it.'],
  message: ['message', 'Any value, simple or compound.'],
  nat: ['nat', 'A number, as for the state of a role. There is no arithmetic.'],
  protocol_id: ['protocol_id', 'A label that ties events to a goal.'],
  public_key: ['public_key', 'A key whose encryptions only its inverse opens.'],
  symmetric_key: ['symmetric_key', 'A key that both encrypts and decrypts.'],
  text: ['text', 'A simple value, such as a nonce.'],
  channel: ['channel(dy)', 'A channel on which the intruder reads, blocks and forges at will.'],
  hash: ['hash(Type)', 'The result of a function on a value of that type.'],
  inv: ['inv(public_key)', 'A private key.'],
  set: ['Type set', 'A set of values of that type. Roles that are given the same set share it.'],
} satisfies Record<AtomicTypeName | 'channel' | 'hash' | 'inv' | 'set', Rows[string]>);

export const KEYWORDS = glossary({
  role: ['role name(Parameters) def= ... end role', 'The steps of one participant, or a composition of other roles.'],
  played_by: ['played_by Agent', 'The parameter that names who runs this role.'],
  local: ['local X, Y: type', 'Declares variables that each instance of the role has for itself.'],
  const: ['const a, b: type', 'Declares constants, which all roles can use.'],
  init: ['init X := value', 'The values that variables have at the start.'],
  intruder_knowledge: ['intruder_knowledge = {a, b}', 'What the intruder knows at the start.'],
  transition: ['transition label. conditions =|> actions', 'The steps of the role. Any whose conditions hold can fire.'],
  composition: ['composition first(A) /\\ second(B)', 'The role instances that run side by side.'],
  goal: ['goal ... end goal', 'The properties to verify.'],
  secrecy_of: ['secrecy_of id', 'Violated if the intruder learns the value of a `secret` with this id, and is not among its agents.'],
  authentication_on: ['authentication_on id', 'Violated by a `request` to an honest partner that has no `witness`, or that another instance has made too.'],
  weak_authentication_on: ['weak_authentication_on id', 'Violated by a `wrequest` to an honest partner that has no `witness`.'],
  '=|>': ['conditions =|> actions', 'When the conditions hold, the actions happen in one step.'],
  '[]': ['[] formula', 'The formula holds in every state of every run.'],
  '<->': ['<-> formula', 'The formula holds now or held at some time before.'],
  '(-)': ['(-) formula', 'The formula held in the state before.'],
  '[-]': ['[-] formula', 'The formula has held in every state so far.'],
});
