/** Reading and writing lesson and exercise files. Whatever is refused names its field and its line. */
import * as z from 'zod/mini';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Circuit } from '../circuit/document.js';
import { printAsTyped } from '../circuit/file.js';
import { locator, syntaxFlaw, withoutByteOrderMark } from '../circuit/locate.js';
import { describePath, type Flaw, type Path } from '../circuit/schema.js';
import {
  EXERCISE_FORMAT,
  exerciseShape,
  LESSON_FORMAT,
  lessonShape,
  TEACHING_VERSION,
  type Exercise,
  type Material,
} from './format.js';

const MOST_FLAWS_REPORTED = 10;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a whole number',
};

function wording(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing';
  const oneOf = (values: readonly unknown[]): string =>
    `must be ${values.map((value) => JSON.stringify(value)).join(' or ')}`;
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? 'an object'}`;
    case 'too_small':
      return typeof issue.input === 'number' ? `must be ${issue.minimum} or more` : 'must not be empty';
    case 'too_big':
      return `must be ${issue.maximum} or less`;
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return oneOf(issue.options as unknown[]);
    default:
      return 'is not valid';
  }
}

function flawsOf(issue: z.core.$ZodIssue): Flaw[] {
  const path = issue.path as Path;
  if (issue.code !== 'unrecognized_keys') return [{ path, message: issue.message }];
  return issue.keys.map((key) => ({ path: [...path, key], message: 'is not a field that belongs here' }));
}

/** Each flaw's message continues the name of its field. */
export function refusal(text: string, flaws: readonly Flaw[]): CircuitError {
  const locate = locator(withoutByteOrderMark(text));
  return new CircuitError(
    flaws.slice(0, MOST_FLAWS_REPORTED).map(({ path, message }) => ({
      severity: 'error',
      message: `${describePath(path)} ${message}`,
      ...locate(path),
    })),
  );
}

/** Checks the shape alone, and runs nothing. `readMaterial` also checks what the file says. */
export function parseMaterial(text: string): Material {
  const json = withoutByteOrderMark(text);
  let stored: unknown;
  try {
    stored = JSON.parse(json);
  } catch (error) {
    throw CircuitError.of(syntaxFlaw(json, error as Error));
  }
  const { format, version } = Object(stored) as Record<string, unknown>;
  if (format !== LESSON_FORMAT && format !== EXERCISE_FORMAT)
    throw refusal(text, [
      { path: ['format'], message: `must be "${LESSON_FORMAT}" or "${EXERCISE_FORMAT}"` },
    ]);
  if (typeof version === 'number' && version > TEACHING_VERSION) {
    const message = `is ${version}, and this Deltaboard reads up to version ${TEACHING_VERSION}. Update Deltaboard to open the file`;
    throw refusal(text, [{ path: ['version'], message }]);
  }
  const parsed = z.safeParse(format === LESSON_FORMAT ? lessonShape : exerciseShape, stored, {
    error: wording,
  });
  if (!parsed.success) throw refusal(text, parsed.error.issues.flatMap(flawsOf));
  return parsed.data;
}

/** The circuits come last, each as its own file would have it. */
export function printExercise(exercise: Exercise): string {
  const isCircuit = (name: string): boolean => name === 'circuit' || name === 'reference';
  const lines = Object.entries(exercise)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => Number(isCircuit(a)) - Number(isCircuit(b)))
    .map(([name, value]) => {
      const printed = isCircuit(name)
        ? printAsTyped(value as Circuit).trimEnd()
        : JSON.stringify(value, null, 2);
      return `  ${JSON.stringify(name)}: ${printed.replaceAll('\n', '\n  ')}`;
    });
  return `{\n${lines.join(',\n')}\n}\n`;
}
