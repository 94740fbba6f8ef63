// LaTeX's names for characters. Comments are read with these tables, and the LaTeX output is written with them.

/** Each command, and the combining mark that it puts on the next letter. */
export const ACCENTS: ReadonlyMap<string, string> = new Map(Object.entries({
  '`': '\u0300', "'": '\u0301', '^': '\u0302', '~': '\u0303', '=': '\u0304', u: '\u0306', '.': '\u0307',
  '"': '\u0308', r: '\u030a', H: '\u030b', v: '\u030c', d: '\u0323', c: '\u0327',
}));

export const TEXT_SYMBOLS: ReadonlyMap<string, string> = new Map(Object.entries({
  ss: 'ß', o: 'ø', O: 'Ø', l: 'ł', L: 'Ł', ae: 'æ', AE: 'Æ', oe: 'œ', OE: 'Œ', aa: 'å', AA: 'Å', i: 'ı',
  ldots: '…', dots: '…', textendash: '–', textemdash: '—', textexclamdown: '¡', textquestiondown: '¿',
  textquoteleft: '‘', textquoteright: '’', textquotedblleft: '“', textquotedblright: '”',
}));

export const MATH_SYMBOLS: ReadonlyMap<string, string> = new Map(Object.entries({
  rightarrow: '→', to: '→', leftarrow: '←', leftrightarrow: '↔', Rightarrow: '⇒', Leftarrow: '⇐', longrightarrow: '⟶', mapsto: '↦',
  oplus: '⊕', otimes: '⊗', times: '×', cdot: '·', bullet: '•', pm: '±', ast: '∗', parallel: '∥', mid: '∣', prime: '′',
  wedge: '∧', vee: '∨', neg: '¬', forall: '∀', exists: '∃', in: '∈', cup: '∪', cap: '∩', subseteq: '⊆', emptyset: '∅',
  neq: '≠', leq: '≤', geq: '≥', equiv: '≡', approx: '≈', infty: '∞', langle: '⟨', rangle: '⟩', mathsection: '§',
  alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', epsilon: 'ε', zeta: 'ζ', eta: 'η', theta: 'θ', iota: 'ι', kappa: 'κ', lambda: 'λ',
  mu: 'μ', nu: 'ν', xi: 'ξ', pi: 'π', rho: 'ρ', sigma: 'σ', tau: 'τ', upsilon: 'υ', phi: 'φ', chi: 'χ', psi: 'ψ', omega: 'ω',
  Gamma: 'Γ', Delta: 'Δ', Theta: 'Θ', Lambda: 'Λ', Xi: 'Ξ', Pi: 'Π', Sigma: 'Σ', Phi: 'Φ', Psi: 'Ψ', Omega: 'Ω',
}));
