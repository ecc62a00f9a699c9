/** The shapes of lesson and exercise files. They are written by hand, so a field that is not known is a flaw. */
import * as z from 'zod/mini';
import { FORMAT, VERSION, type Circuit } from '../circuit/document.js';
import { migrate } from '../circuit/migrations.js';
import { headerFlaw, shapeFlaws } from '../circuit/schema.js';

export const LESSON_FORMAT = 'deltaboard-lesson';
export const EXERCISE_FORMAT = 'deltaboard-exercise';
export const TEACHING_VERSION = 1;

/** Going to a tick runs all that come before it. */
const LAST_TICK = 10_000;
const MOST_BUDGET_ROWS = 100_000;

const text = z.string().check(z.minLength(1));
const paragraphs = z.array(text).check(z.minLength(1));
const wholeNumber = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodMiniInt =>
  z.int().check(z.gte(least), z.lte(most));

/** A circuit file, whose `format` and `version` may be left out. */
const circuit = z.pipe(
  z.looseObject({}),
  z.transform((fields, { issues }): Circuit => {
    const stored = { format: FORMAT, version: VERSION, ...fields };
    const header = headerFlaw(stored);
    const migrated = header ? stored : migrate(stored);
    for (const { message } of header ? [header] : shapeFlaws(migrated))
      issues.push({ code: 'custom', input: fields, message: `is not a circuit: ${message}` });
    return migrated as Circuit;
  }),
);

const mistakes = z.array(z.strictObject({ answer: text, reason: text }));

const task = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('choose'),
    prompt: text,
    wire: z.optional(text),
    answer: text,
    mistakes: mistakes.check(z.minLength(1)),
  }),
  z.strictObject({
    kind: z.literal('predict'),
    prompt: text,
    wire: text,
    answer: text,
    mistakes,
    otherwise: text,
  }),
  z.strictObject({ kind: z.literal('step'), prompt: text, tick: wholeNumber(0, LAST_TICK) }),
  z.strictObject({ kind: z.literal('derive'), prompt: text, rule: text }),
  z.strictObject({
    kind: z.literal('enter'),
    prompt: text,
    wire: text,
    goal: text,
    source: text,
    answer: text,
    otherwise: text,
  }),
  z.strictObject({
    kind: z.literal('console'),
    prompt: text,
    statements: z
      .array(z.strictObject({ console: z.enum(['A', 'B']), text, fails: z.optional(z.boolean()) }))
      .check(z.minLength(1)),
  }),
]);

const step = z.strictObject({
  title: text,
  circuit: text,
  tick: wholeNumber(-1, LAST_TICK),
  iterations: z.optional(z.record(text, wholeNumber(0))),
  point: z.optional(z.array(text)),
  inspect: z.optional(z.boolean()),
  text: paragraphs,
  task: z.optional(task),
  reveal: z.optional(paragraphs),
});

const heading = { version: z.literal(TEACHING_VERSION), title: text };

export const lessonShape = z.strictObject({
  format: z.literal(LESSON_FORMAT),
  ...heading,
  summary: text,
  minutes: z.optional(wholeNumber(1)),
  exercises: z.optional(z.array(text)),
  steps: z.array(step).check(z.minLength(1)),
  circuits: z.record(text, circuit),
});

const anyExercise = {
  format: z.literal(EXERCISE_FORMAT),
  ...heading,
  text: paragraphs,
  hints: z.optional(z.array(text)),
  reveal: z.optional(paragraphs),
  circuit,
};

export const exerciseShape = z.discriminatedUnion('kind', [
  z.strictObject({
    ...anyExercise,
    kind: z.enum(['build', 'mend']),
    reference: circuit,
    changes: z.optional(z.boolean()),
    allowed: z.optional(z.array(text)),
    budget: z.optional(z.strictObject({ rows: wholeNumber(1, MOST_BUDGET_ROWS), touched: wholeNumber(1) })),
  }),
  z.strictObject({ ...anyExercise, kind: z.literal('predict'), wire: text }),
]);

export type Lesson = z.infer<typeof lessonShape>;
export type LessonStep = z.infer<typeof step>;
export type Task = z.infer<typeof task>;
export type Exercise = z.infer<typeof exerciseShape>;
export type Prediction = Extract<Exercise, { kind: 'predict' }>;
export type Construction = Exclude<Exercise, Prediction>;
export type Budget = NonNullable<Construction['budget']>;
export type Material = Lesson | Exercise;

/** Among `allowed`, it lets nodes be marked incremental. */
export const INCREMENTAL_MARK = 'incremental';

/** What is handed in: a circuit file. One that answers a prediction has the wire's value for each tick. */
export interface Answer extends Circuit {
  readonly prediction?: readonly string[];
}
