/** A teacher's working circuit, turned into an exercise that is known to have an answer. */
import { analyze } from '../circuit/analysis.js';
import { check } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import { circuitOf, type Circuit } from '../circuit/document.js';
import { describePath } from '../circuit/schema.js';
import { operators } from '../operators/index.js';
import { TICK, type CircuitNode } from '../operators/node.js';
import { derive, incrementalize } from '../rewrite/derivation.js';
import { workOf } from './budget.js';
import { exerciseFlaws } from './exercise-flaws.js';
import { EXERCISE_FORMAT, INCREMENTAL_MARK, TEACHING_VERSION, type Budget, type Exercise } from './format.js';
import { judge } from './judge.js';
import { literally } from './prose.js';
import { isGiven, roleOf } from './roles.js';

const BUDGET_ROWS = 1000;
/** An answer may do this many times the work of the engine's own. */
const BUDGET_SLACK = 3;

export interface Assignment {
  readonly kind: Exercise['kind'];
  readonly title: string;
  readonly text: string[];
  /** To mend, the node to leave out. To predict, the wire. */
  readonly node?: string;
  readonly allowed?: string[];
  readonly budget?: Budget;
}

/** What a teacher can choose from. */
export interface Suggestions {
  /** What the engine's own incremental form is made of. */
  readonly allowed: readonly string[];
  /** None where recomputing would meet it too. */
  readonly budget: Budget | undefined;
  /** The nodes without which the circuit still runs. */
  readonly removable: readonly string[];
  readonly wires: readonly string[];
  /** Paragraphs to start from. */
  readonly instructions: Readonly<Record<Exercise['kind'], readonly string[]>>;
}

/** Nothing else of the document is handed out: its script or its notes may hold the answer. */
function bare({ ticks, layout }: Circuit, nodes: readonly CircuitNode[]): Circuit {
  const placed = Object.entries(layout ?? {}).filter(([id]) => nodes.some((node) => node.id === id));
  return { ...circuitOf(nodes), ticks, layout: Object.fromEntries(placed) };
}

/** Its readers read its first input instead, and a sum that can spare it loses the term. */
function without(circuit: Circuit, id: string): Circuit {
  const [first = null] = circuit.nodes.find((node) => node.id === id)?.inputs ?? [];
  const rewired = (node: CircuitNode): CircuitNode => {
    if (!node.inputs?.includes(id)) return node;
    const others = node.inputs.filter((input) => input !== id);
    const canSpare = operators.get(node.op)?.variadic && others.length > 1;
    return {
      ...node,
      inputs: canSpare ? others : node.inputs.map((input) => (input === id ? first : input)),
    };
  };
  return bare(circuit, circuit.nodes.filter((node) => node.id !== id).map(rewired));
}

/** The sources, which now pass their changes on, and the outputs, unwired. */
function blank(circuit: Circuit): Circuit {
  const ends = circuit.nodes.filter(isGiven);
  const frames = ends.some(({ scope }) => scope)
    ? circuit.nodes.filter((node) => roleOf(node) === 'frame')
    : [];
  const opened = ends.map((node) => {
    if (roleOf(node) === 'output') return { ...node, inputs: [null] };
    return operators.get(node.op)!.memory ? { ...node, incremental: [TICK] } : node;
  });
  return bare(circuit, [...frames, ...opened]);
}

/** Written out in a loop, the form reads all of its state at each tick. There it stays as marked nodes. */
export function modelAnswer(circuit: Circuit): Circuit {
  return circuit.nodes.some((node) => roleOf(node) === 'frame')
    ? incrementalize(circuit)
    : derive(circuit).at(-1)!.circuit;
}

function budgetFor(circuit: Circuit, model: Circuit): Budget | undefined {
  try {
    const touched = BUDGET_SLACK * workOf(model, BUDGET_ROWS).touched;
    return touched > 0 && workOf(circuit, BUDGET_ROWS).touched > touched
      ? { rows: BUDGET_ROWS, touched }
      : undefined;
  } catch (error) {
    // The generated rows do not suit every circuit: it may divide by one of them.
    if (error instanceof CircuitError) return undefined;
    throw error;
  }
}

/** Each node as a line of code, such as `large = filter(orders) where amount > 100`. */
function recipe({ nodes }: Circuit): string[] {
  return nodes.flatMap((node) => {
    if (roleOf(node) === 'entry') return [];
    const { id, op, inputs = [], scope } = node;
    const given = operators.get(op)!.parameters.filter(({ name }) => node[name] !== undefined);
    const parameters = given.map(
      ({ name }) => ` ${name} ${typeof node[name] === 'string' ? node[name] : JSON.stringify(node[name])}`,
    );
    const line =
      `${id} = ${op}(${inputs.join(', ')})${parameters.join('')}${scope ? ` in ${scope}` : ''}`.replace(
        /\s+/g,
        ' ',
      );
    return line.includes('`') ? literally(line) : `\`${line}\``;
  });
}

export function suggestionsFor(circuit: Circuit): Suggestions {
  const { nodes } = check(circuit);
  const model = modelAnswer(circuit);
  const parts = model.nodes.filter((node) => !isGiven(node));
  const used = parts.flatMap(({ op, incremental }) => (incremental?.length ? [op, INCREMENTAL_MARK] : [op]));
  const runsWithout = (id: string): boolean => analyze(without(circuit, id), { ticks: false }).runnable;
  return {
    allowed: [...new Set(used)],
    budget: budgetFor(circuit, model),
    removable: nodes.flatMap(({ id, operator }) => (!operator.role && runsWithout(id) ? [id] : [])),
    wires: nodes.flatMap(({ id, wireClocks }) => (wireClocks.length === 1 ? [id] : [])),
    instructions: {
      build: [
        'Build a circuit that is given changes, and outputs the changes to the result of this one:',
        ...recipe(circuit),
      ],
      mend: [
        'A node is missing from this circuit. Press Check for an input on which it goes wrong, and mend it.',
      ],
      predict: ['Say what the selected wire carries at each tick.'],
    },
  };
}

function draft(document: Circuit, { kind, title, text, node = '', allowed, budget }: Assignment): Exercise {
  const circuit = bare(document, document.nodes);
  const common = { format: EXERCISE_FORMAT, version: TEACHING_VERSION, title, text } as const;
  if (kind === 'predict') return { ...common, kind, wire: node, circuit };
  if (kind === 'mend') return { ...common, kind, circuit: without(circuit, node), reference: circuit };
  return { ...common, kind, changes: true, allowed, budget, circuit: blank(circuit), reference: circuit };
}

export function composeExercise(circuit: Circuit, assignment: Assignment): Exercise {
  const exercise = draft(circuit, assignment);
  const [flaw] = exerciseFlaws(exercise);
  if (flaw) throw CircuitError.of({ message: `The exercise’s ${describePath(flaw.path)} ${flaw.message}` });
  if (exercise.kind === 'mend' && judge(exercise, exercise.circuit).grade === 'right')
    throw CircuitError.of({
      message: `The circuit does the same without "${assignment.node}". Choose another node`,
    });
  return exercise;
}
