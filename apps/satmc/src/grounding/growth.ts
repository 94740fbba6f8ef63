// Adds actions to the graph, with the entries that they supply, and schedules the tasks that these give rise to.
import type { Fact, InitialState, Problem } from '@avispa/if';
import { freshValuesIn, type Query, termsOfPattern } from '@avispa/rules';
import { IDENTITY, substitute, type Substitution, type Term, variablesOf } from '@avispa/terms';
import { FEW_SUPPLIERS } from './context';
import { type Action, common, type Entry, type Need, type Site, type Task } from './graph';
import { removedBy, signatureOf, substituteInstance } from './instances';
import type { Abilities } from './intruder/abilities';
import { heldParts, openingsOf } from './intruder/analysis';
import type { Derivation } from './intruder/derivation';
import { RoleInstances } from './role-instances';
import { existence, Stores } from './stores';
import type { Unification } from './unification';
import { closing, depthOf, generationOf, numbering } from './variables';

const NO_QUERY: Query = { facts: [], known: [], conditions: [], universal: [], memberships: [] };
const LEAST_DEPTH = 4;

const includesAll = <T>(larger: readonly T[], smaller: readonly T[]): boolean => smaller.every((item) => larger.includes(item));

export class Growth {
  readonly stores: Stores;
  readonly roles: RoleInstances;
  readonly actions: Action[] = [];
  /** The actions beyond the bound. They supply nothing until it is raised. */
  readonly waiting = new Set<Action>();
  /** How often a rule may fire in one role instance. It also scales the depth that a value may have. */
  bound = 1;
  private readonly depthUnit: number;
  private readonly bySite = new Map<unknown, Map<string, Action>>();

  constructor(
    problem: Problem,
    initial: InitialState,
    private readonly unification: Unification,
    private readonly abilities: Abilities,
    private readonly schedule: (task: Task) => void,
    spend: () => void,
  ) {
    this.stores = new Stores(unification, abilities.composes.has('xor'), schedule, spend);
    this.roles = new RoleInstances(problem, initial, unification, schedule);
    const written = problem.rules.flatMap(({ left, produced, sent }) => [...termsOfPattern(left), ...produced, ...sent]);
    this.depthUnit = [...written, ...initial.known, ...initial.facts].reduce((deepest, term) => Math.max(deepest, depthOf(term)), LEAST_DEPTH);
    const facts = [...this.roles.sharedFacts, ...problem.constants.map(existence)];
    for (const entry of [...this.messageEntries(initial.known), ...this.factEntries(facts), ...this.roles.start()]) entry.initial = true;
  }

  get maxDepth(): number {
    return (this.bound + 1) * this.depthUnit;
  }

  raiseBound(): void {
    this.bound++;
    for (const action of this.waiting) if (this.isWithinBound(action) && this.waiting.delete(action)) this.giveEffect(action);
  }

  /** `assumed` is what the derivation's runs have in common. */
  record({ site, instance }: Task, { substitution, facts, messages }: Derivation, assumed: readonly Need[]): void {
    const open = substitute(signatureOf(instance), substitution);
    const placeholders = closing([open]);
    const place = site.anchor ?? site.attackState;
    const keyOf = (naming: Substitution): string => `${site.kind === 'rule' ? site.slot.id : ''} ${substitute(open, naming).id}`;
    const [exact, upToNames] = [keyOf(placeholders), keyOf(numbering(placeholders.keys()))];
    const known = this.bySite.get(place) ?? new Map<string, Action>();
    const way = messages.filter(({ initial }) => !initial);
    // The names of an action's own placeholders only matter to the bound.
    const twin = known.get(upToNames);
    const action = known.get(exact) ?? (twin && !this.waiting.has(twin) ? twin : undefined);
    if (action) return this.addWay(action, way);
    const created = this.newAction(site, substituteInstance(substituteInstance(instance, substitution), placeholders), facts, way, assumed);
    this.bySite.set(place, known.set(exact, created).set(upToNames, created));
  }

  private newAction(site: Site, instance: Action['instance'], required: readonly Entry[], way: readonly Entry[], assumed: readonly Need[]): Action {
    const claims = site.kind === 'rule' ? [site.slot, site.anchor] : [];
    const action: Action = { kind: 'action', id: this.actions.length, site, instance, claims, required, ways: [way], added: [], removed: [], needs: [], assumed: false };
    action.needs = site.kind === 'rule' ? [...assumed, action, site.slot] : [...assumed];
    this.actions.push(action);
    if (this.isWithinBound(action)) this.giveEffect(action);
    else this.waiting.add(action);
    return action;
  }

  private addWay(action: Action, way: readonly Entry[]): void {
    if (!action.ways.some((other) => includesAll(way, other))) {
      action.ways = [...action.ways.filter((other) => !includesAll(other, way)), way];
      if (way.some(({ term }) => !term.ground)) for (const entry of action.added) entry.wishers.forEach(this.schedule);
    }
    const isOwn = (need: Need): boolean => need === action || need === action.claims[0] || action.added.includes(need as Entry);
    if (action.needs.every((need) => need.assumed || isOwn(need))) return;
    action.needs = action.needs.filter((need) => need.assumed || isOwn(need));
    for (const entry of action.added) this.reconsider(entry, action);
  }

  private isWithinBound({ site, instance }: Action): boolean {
    if (site.kind !== 'rule') return true;
    const signature = signatureOf(instance);
    return site.slot.occurrence <= this.bound && depthOf(signature) <= this.maxDepth + 1 && [...variablesOf([signature])].every((found) => generationOf(found) <= this.bound + 1);
  }

  private giveEffect(action: Action): void {
    const { site, instance } = action;
    const added = this.messageEntries(instance.sent);
    if (site.kind === 'rule') {
      const fresh = freshValuesIn(site.slot.source.rule.fresh.flatMap((variable) => instance.values.get(variable) ?? []));
      const written = instance.produced.filter((fact) => !instance.query.facts.includes(fact));
      added.push(...this.factEntries([...written, ...[...fresh].map(existence)]), this.roles.after(site.anchor, site.slot, instance.after as Fact));
      action.removed.push(site.anchor, ...new Set(this.factEntries(removedBy(instance))));
    }
    action.added.push(...new Set(added));
    action.needs = [...new Set([...action.needs, ...action.added])];
    for (const entry of action.removed) entry.removers.push(action);
    for (const entry of action.added) {
      if (entry.suppliers.push(action) === 1) entry.needs = action.needs;
      this.reconsider(entry, action);
    }
  }

  private reconsider(entry: Entry, supplier: Action): void {
    if (entry.initial) return;
    const needs = common(entry.needs, supplier.needs);
    if (needs.length < entry.needs.length || entry.suppliers.length <= FEW_SUPPLIERS + 1) entry.users.forEach(this.schedule);
    entry.wishers.forEach(this.schedule);
    entry.needs = needs;
  }

  private factEntries(facts: readonly Fact[]): Entry[] {
    return facts.map((fact) => this.stores.knownFact(fact) ?? this.stores.addFact(fact));
  }

  private messageEntries(messages: readonly Term[]): Entry[] {
    return messages.flatMap((message) => heldParts(message, this.abilities)).map((part) => this.stores.heldMessage(part) ?? this.newMessage(part));
  }

  private newMessage(message: Term): Entry {
    const anchor = this.stores.addMessage(message);
    for (const { needed, learnt, start = IDENTITY } of openingsOf(message, this.abilities, this.unification)) {
      const instance = { query: { ...NO_QUERY, known: needed }, produced: [], sent: learnt, values: IDENTITY };
      this.schedule({ site: { kind: 'analysis', anchor }, instance, start, later: [], queued: false });
    }
    return anchor;
  }
}
