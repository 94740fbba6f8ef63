// The messages of a run, step by step, with the analysis of each prefix made once and shared between runs.
import { application, substituteAll, type Substitution, type Term, type Theory, type Variable, variablesOf } from '@avispa/terms';
import { Knowledge } from './knowledge';

const CACHE_CAPACITY = 20_000;

/** Remembers how knowledge grows with messages. It starts afresh when it is full, which bounds its memory. */
class KnowledgeCache {
  private extensions = new Map<Knowledge | undefined, Map<Term, Knowledge>>();
  private size = 0;

  constructor(readonly theory: Theory) {}

  extend(earlier: Knowledge | undefined, messages: readonly Term[], chosen: readonly Variable[]): Knowledge {
    if (earlier && messages.length === 0) return earlier;
    if (this.size > CACHE_CAPACITY) [this.extensions, this.size] = [new Map<Knowledge, Map<Term, Knowledge>>(), 0];
    let known = this.extensions.get(earlier);
    if (!known) this.extensions.set(earlier, (known = new Map<Term, Knowledge>()));
    const key = application('learning', [application('chosen', chosen), ...messages]);
    let extended = known.get(key);
    if (!extended) {
      const isNews = !earlier || chosen.length > 0 || messages.some((message) => !earlier.derives(message));
      known.set(key, (extended = isNews ? new Knowledge(this.theory, messages, chosen, earlier) : earlier));
      this.size++;
    }
    return extended;
  }
}

/** The time by which the intruder has to supply each term that is taken for granted. */
export type Obligations = ReadonlyMap<Term, number>;

export class Timeline {
  /** The number of steps taken; 0 stands for the initial knowledge. */
  readonly time: number;
  /** The variables that first occur in this step's messages, and in all messages so far. */
  private readonly newVariables: readonly Variable[];
  private readonly variables: readonly Variable[];
  private analysis?: { readonly earlier: Knowledge | undefined; readonly knowledge: Knowledge };

  private constructor(
    private readonly cache: KnowledgeCache,
    readonly messages: readonly Term[],
    readonly previous?: Timeline,
  ) {
    this.time = previous ? previous.time + 1 : 0;
    const earlier = previous?.variables ?? [];
    this.newVariables = [...variablesOf(messages)].filter((variable) => !earlier.includes(variable));
    this.variables = this.newVariables.length === 0 ? earlier : [...earlier, ...this.newVariables];
  }

  static start(theory: Theory, initialKnowledge: readonly Term[]): Timeline {
    return new Timeline(new KnowledgeCache(theory), initialKnowledge);
  }

  then(messages: readonly Term[]): Timeline {
    return new Timeline(this.cache, messages, this);
  }

  substitute(substitution: Substitution): Timeline {
    if (!this.variables.some((variable) => substitution.has(variable))) return this;
    return new Timeline(this.cache, substituteAll(this.messages, substitution), this.previous?.substitute(substitution));
  }

  at(time: number): Timeline {
    return time < this.time && this.previous ? this.previous.at(time) : this;
  }

  /** A variable counts as the intruder's own if he had to supply it before it was first sent. */
  knowledge(obligations: Obligations): Knowledge {
    if (this.analysis && this.variables.length === 0) return this.analysis.knowledge;
    const earlier = this.previous?.knowledge(obligations);
    const isChosen = (variable: Variable): boolean => (obligations.get(variable) ?? Infinity) < this.time;
    if (!this.newVariables.every(isChosen)) return this.cache.extend(earlier, this.messages, this.newVariables.filter(isChosen));
    if (!this.analysis || this.analysis.earlier !== earlier) {
      this.analysis = { earlier, knowledge: this.cache.extend(earlier, this.messages, this.newVariables) };
    }
    return this.analysis.knowledge;
  }
}
