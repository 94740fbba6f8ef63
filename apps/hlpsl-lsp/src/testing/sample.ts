// A correct model in which names recur: N in two roles and a formula, and `send` as a role, a label and a constant.
const SAMPLE = String.raw`role send(A, B: agent, K: symmetric_key, Out, In: channel(dy)) played_by A def=
  local Step: nat, N: text
  init Step := 0
  transition
    send. Step = 0 /\ In(start) =|> Step' := 1 /\ N' := new() /\ Out({send.N'}_K) % N is fresh
      /\ secret(N', sec, {A,B})
end role
role take(B: agent, K: symmetric_key, In: channel(dy)) played_by B def=
  local N, Old: text, Mode: {on, off}
  init Mode := on
  transition
    1. Mode = on /\ In({send.N'}_K) =|> Mode' := off /\ took(B, N')
end role
role environment() def=
  local C: channel(dy)
  const a, b: agent, k: symmetric_key, send: text, sec: protocol_id
  intruder_knowledge = {a, b}
  composition send(a, b, k, C, C) /\ take(b, k, C)
end role
goal
  secrecy_of sec
  [] (took(A, N) => ~iknows(N))
end goal
environment()
`;

/** Each pair is a piece of the sample and what stands in its place. A piece with only the cursor added needs no pair. */
export function sample(...changes: readonly (string | readonly [string, string])[]): string {
  return changes.reduce<string>((text, change) => {
    const [piece, replacement] = typeof change === 'string' ? [change.replace('¦', ''), change] : change;
    if (!text.includes(piece)) throw new Error(`The sample has no "${piece}".`);
    return text.replace(piece, () => replacement);
  }, SAMPLE);
}

/** The sample as far as the cursor. */
export const typedUpTo = (change: string | readonly [string, string]): string => sample(change).replace(/(?<=¦)[^]*/, '');
