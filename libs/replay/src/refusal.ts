/** Thrown inside the interpreter; `replay` turns it into its answer. The message is the reason, as a clause. */
export class Refusal extends Error {}
