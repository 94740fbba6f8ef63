const model = (transitions: string): string => `role sender(A, B: agent, K: symmetric_key, Snd, Rcv: channel(dy)) played_by A def=
  local State: nat, N, M: text
  init State := 0
  transition
${transitions}
end role
role environment() def=
  local S, R: channel(dy)
  const a, b: agent, k: symmetric_key, sec: protocol_id
  intruder_knowledge = {a, b}
  composition sender(a, b, k, S, R)
end role
goal secrecy_of sec end goal
environment()
`;

const sending = (message: string): string =>
  `    1. State = 0 /\\ Rcv(start) =|> State' := 1 /\\ N' := new() /\\ secret(N', sec, {A, B}) /\\ Snd(${message})`;

export const LEAKY = model(sending("A.N'"));

/** Its second transition, on line 6, waits for a message that nobody can make. */
export const SEALED = model(`${sending("{N'}_K")}\n    2. State = 1 /\\ Rcv({N.B}_K) =|> State' := 2`);

/** Leaks only if a pair can pass for a text. */
export const TYPE_FLAWED = model(`${sending("{N'.A}_K")}\n    2. State = 1 /\\ Rcv({M'}_K) =|> State' := 2 /\\ Snd(M')`);

/** Draws a warning on line 5, for a channel with two arguments. */
export const DOUBTFUL = model(sending("A, N'"));

export const FAULTY = model(sending('Undeclared'));

/** Makes new values for ever and has no attack, so a search never ends. */
export const ENDLESS = model(`    1. State = 0 /\\ Rcv(start) =|> State' := 0 /\\ N' := new() /\\ secret(N', sec, {A, B}) /\\ Snd({N.N'}_K)`);
