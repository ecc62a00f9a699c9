/** The examples in reading order. Each one's title, description and circuit are in public/examples/NAME.json. */

export const TOPICS = [
  'Start here',
  'SQL views',
  'Streams',
  'Tables and sets',
  'Recursion',
  'Datalog',
  'Aggregates and groups',
  'Windows',
  'Production engines',
] as const;

export type Topic = (typeof TOPICS)[number];

export interface Example {
  readonly topic: Topic;
  /** Where the DBSP paper has it. */
  readonly place?: string;
  /** The tick that it opens at. */
  readonly tick: number;
  /** The iteration that it opens at, of the scope named `loop`. */
  readonly iteration?: number;
  /** The node that is selected when it opens. */
  readonly focus: string;
  /** For each table that is loaded on opening, its file in public/data. */
  readonly data?: Readonly<Record<string, string>>;
  readonly opensConsoles?: boolean;
}

const CATALOG = {
  'large-orders': { topic: 'Start here', tick: 1, focus: 'addressed' },
  'join-distinct': { topic: 'Start here', place: '§4.4', tick: 1, focus: 'joined' },
  airports: {
    topic: 'Start here',
    tick: 1,
    focus: 'reach',
    data: { routes: 'flights-airport.csv', airports: 'airports.csv' },
  },

  'sql-left-join': { topic: 'SQL views', tick: 2, focus: 'spending' },
  'sql-top-k': { topic: 'SQL views', tick: 2, focus: 'podium' },
  'sql-window': { topic: 'SQL views', tick: 1, focus: 'balances' },
  'sql-recursion': { topic: 'SQL views', tick: 1, focus: 'served' },
  'sql-subquery': { topic: 'SQL views', tick: 1, focus: 'well_paid' },

  lift: { topic: 'Streams', place: '§2.1', tick: 3, focus: 'squared' },
  composition: { topic: 'Streams', place: '§2.1', tick: 4, focus: 'twice' },
  delay: { topic: 'Streams', place: '§2.2', tick: 3, focus: 'late' },
  differentiate: { topic: 'Streams', place: '§2.3', tick: 3, focus: 'change' },
  integrate: { topic: 'Streams', place: '§2.3', tick: 2, focus: 'total' },
  bilinear: { topic: 'Streams', place: '§3', tick: 2, focus: 'terms' },

  'select-project': { topic: 'Tables and sets', place: 'Table 1', tick: 1, focus: 'kind' },
  'product-join': { topic: 'Tables and sets', place: 'Table 1', tick: 2, focus: 'same_language' },
  'set-operations': { topic: 'Tables and sets', place: 'Table 1', tick: 1, focus: 'difference' },
  bags: { topic: 'Tables and sets', place: '§7.1', tick: 1, focus: 'sum' },
  antijoin: { topic: 'Tables and sets', place: '§7.5', tick: 1, focus: 'rest' },
  'distinct-changes': { topic: 'Tables and sets', place: '§4.2', tick: 2, focus: 'crossed' },
  triangles: { topic: 'Tables and sets', tick: 1, focus: 'at_once' },
  'figure-1': { topic: 'Tables and sets', place: '§4.4', tick: 1, focus: 'joined' },

  matrices: { topic: 'Recursion', place: 'Appendix', tick: 3, iteration: 2, focus: 'i_down' },
  'closure-naive': { topic: 'Recursion', place: '§6.1', tick: 2, focus: 'paths' },
  'closure-semi-naive': { topic: 'Recursion', place: '§6.1', tick: 2, focus: 'paths' },
  'closure-incremental': { topic: 'Recursion', place: '§6.1', tick: 2, focus: 'paths' },
  'figure-2': { topic: 'Recursion', place: '§6.1', tick: 1, iteration: 1, focus: 'longer' },
  'quiet-then-late': { topic: 'Recursion', tick: 1, iteration: 4, focus: 'heard' },
  while: { topic: 'Recursion', place: '§7.7', tick: 1, focus: 'q' },
  interpreter: { topic: 'Recursion', tick: 1, focus: 'derived' },

  'same-generation': { topic: 'Datalog', tick: 1, focus: 'peer_distinct' },
  'points-to': { topic: 'Datalog', tick: 1, focus: 'points' },
  'shortest-paths': { topic: 'Datalog', tick: 1, focus: 'best' },
  'rdfs-entailment': { topic: 'Datalog', tick: 1, focus: 't' },

  sum: { topic: 'Aggregates and groups', place: '§7.2', tick: 1, focus: 'points' },
  average: { topic: 'Aggregates and groups', place: '§7.2', tick: 1, focus: 'divided' },
  minimum: { topic: 'Aggregates and groups', place: '§7.2', tick: 3, focus: 'min' },
  grouping: { topic: 'Aggregates and groups', place: '§7.3', tick: 2, focus: 'filed' },
  'group-aggregate': { topic: 'Aggregates and groups', place: '§7.4', tick: 1, focus: 'counted' },
  flatmap: { topic: 'Aggregates and groups', place: '§7.4', tick: 2, focus: 'spread' },

  'streaming-join': { topic: 'Windows', place: '§7.6', tick: 1, focus: 'priced' },
  'sliding-window': { topic: 'Windows', place: '§7.6.1', tick: 4, focus: 'four' },
  'time-window': { topic: 'Windows', place: '§7.6.1', tick: 2, focus: 'window' },

  'temporal-filter': { topic: 'Production engines', tick: 1, focus: 'recent' },
  watermark: { topic: 'Production engines', tick: 1, focus: 'held' },
  console: { topic: 'Production engines', tick: 0, focus: 'accounts', opensConsoles: true },
  optimizer: { topic: 'Production engines', tick: 1, focus: 'titled' },
  'skipped-parts': {
    topic: 'Production engines',
    tick: 0,
    focus: 'from_sfo',
    data: { routes: 'flights-airport.csv' },
  },
} satisfies Record<string, Example>;

export type ExampleName = keyof typeof CATALOG;

export const EXAMPLES: Readonly<Record<ExampleName, Example>> = CATALOG;
export const EXAMPLE_NAMES = Object.keys(CATALOG) as readonly ExampleName[];
export const FIRST_EXAMPLE: ExampleName = 'large-orders';
