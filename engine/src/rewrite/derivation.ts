/** The paper's Algorithm 4.8, extended to scopes: the order in which the laws are applied. */
import { check, type CheckedCircuit } from '../circuit/check.js';
import { withoutScript, type Circuit } from '../circuit/document.js';
import { idSupply } from '../circuit/replace.js';
import { requireShape } from '../circuit/schema.js';
import { withScopeClocksOnNodes } from '../runtime/lower.js';
import { associativity } from './associativity.js';
import { bilinear, fourTerms } from './bilinear.js';
import { binaryJoins } from './binary-joins.js';
import { chain, CHAIN, layersOf } from './chain.js';
import { consolidation, distinctsThatStay } from './consolidation.js';
import { definition } from './definition.js';
import { nestedDistinct, zeroCrossing } from './distinct.js';
import { inversion } from './inversion.js';
import { applyLaw, idsOf, type Fresh, type LocalLaw, type Rewrite } from './law.js';
import { lift } from './lift.js';
import { linear } from './linear.js';
import { keyedThatStay, unfolding } from './no-law.js';
import { optimizerPasses, type OptimizationName } from './optimizer/index.js';
import { semiNaive } from './semi-naive.js';
import { wrap } from './wrap.js';

export interface Step extends Rewrite {
  /** Whether the circuit outputs what the original does, or 𝒟 of that. */
  readonly outputs: 'same' | 'changes';
  /** From the lift on, operators are written with ↑. */
  readonly lifted: boolean;
}

export interface RewriteOptions {
  /** The optimizations to apply to Q^Δ, wherever they can be. */
  readonly optimize?: readonly OptimizationName[];
}

/** With more places than this, a law is applied to all of them in one step. */
const MOST_SINGLE_STEPS = 8;

class Derivation {
  readonly steps: Step[] = [];
  private current: CheckedCircuit;
  private readonly fresh: Fresh;
  private outputs: Step['outputs'] = 'same';
  private lifted = false;

  constructor(
    document: Circuit,
    /** Take small steps, for a reader. The result is the same. */
    private readonly isForReading: boolean,
  ) {
    requireShape(document);
    const circuit = withoutScript(document);
    this.current = check(circuit);
    this.fresh = idSupply(circuit);
    const reason =
      'The circuit as it is drawn. At each tick it computes its outputs from everything it has been given.';
    this.take({
      rule: 'original',
      title: 'The query',
      formula: 'V = Q(DB)',
      reason,
      circuit,
      before: [],
      after: [],
    });
  }

  /** To a circuit whose joins, distincts and aggregates are single incremental nodes. */
  incrementalize(): this {
    this.distributeScopeClocks();
    this.exhaust(definition);
    this.exhaust(consolidation);
    this.take(distinctsThatStay(this.current));

    const depth = this.current.nodes.reduce((deepest, { clocks }) => Math.max(deepest, clocks.length - 1), 0);
    for (let clock = depth; clock > 0; clock--)
      if (this.take(semiNaive(this.current, clock, this.fresh))) this.simplify();

    this.lifted = true;
    this.take(lift(this.current));
    const query = this.current.nodes.filter(
      ({ operator }) => operator.role !== 'entry' && operator.role !== 'output',
    );
    this.outputs = 'changes';
    this.take(wrap(this.current, this.fresh));

    const layers = layersOf(query);
    const isStepwise = layers.length <= (this.isForReading ? MOST_SINGLE_STEPS : 1);
    for (const layer of isStepwise ? layers : [{ ids: idsOf(query), isCycle: false }]) {
      this.take(chain(this.current, layer, this.fresh));
    }
    this.simplify();
    return this;
  }

  optimize(chosen: RewriteOptions['optimize']): this {
    for (const pass of optimizerPasses(chosen)) this.take(pass(this.current, this.fresh));
    return this;
  }

  /** On to primitives. */
  expand(): this {
    for (const law of [binaryJoins, definition, linear]) this.exhaust(law);
    const products = new Set(idsOf(this.current.nodes.filter(({ algebra }) => algebra === 'bilinear')));
    for (const law of [fourTerms, bilinear, nestedDistinct, zeroCrossing, unfolding]) this.exhaust(law);
    this.simplify();
    this.take(associativity(this.current, products));
    this.take(keyedThatStay(this.current));
    return this;
  }

  private take(rewrite: Rewrite | undefined): boolean {
    if (!rewrite) return false;
    this.steps.push({ ...rewrite, outputs: this.outputs, lifted: this.lifted });
    if (rewrite.circuit !== this.current.circuit) this.current = check(rewrite.circuit);
    return true;
  }

  private exhaust(law: LocalLaw): void {
    let isSingly: boolean | undefined;
    for (let targets = law.targets(this.current); targets.length > 0; targets = law.targets(this.current)) {
      isSingly ??= this.isForReading && law.isShownSingly === true && targets.length <= MOST_SINGLE_STEPS;
      this.take(applyLaw(law, this.current, isSingly ? targets.slice(0, 1) : targets, this.fresh));
    }
  }

  private simplify(): void {
    while (this.take(inversion(this.current)));
    this.exhaust(linear);
  }

  private distributeScopeClocks(): void {
    const { circuit, nodes } = withScopeClocksOnNodes(this.current);
    if (circuit === this.current.circuit) return;
    const ids = idsOf(nodes.filter(({ clocks, incremental }) => clocks.length > 1 && incremental.length > 0));
    const reason = 'A whole scope is marked incremental, which is the same as marking each node inside it.';
    this.take({ ...CHAIN, reason, circuit, before: ids, after: ids });
  }
}

/** The whole rewrite, down to primitives. Every step's circuit runs on the original's ticks. */
export function derive(circuit: Circuit, { optimize = [] }: RewriteOptions = {}): Step[] {
  return new Derivation(circuit, true).incrementalize().optimize(optimize).expand().steps;
}

/** The circuit that, on the same ticks, outputs 𝒟 of the original's outputs. Unless told which, it applies the optimizations that pay. */
export function incrementalize(circuit: Circuit, { optimize }: RewriteOptions = {}): Circuit {
  return new Derivation(circuit, false).incrementalize().optimize(optimize).steps.at(-1)!.circuit;
}
