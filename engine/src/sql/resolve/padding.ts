/**
 * Where `char` values of several lengths meet in one column, those that differ only in padding are equal, yet are
 * different rows of a Z-set. So they are compared as text, which has no padding, and one of them stands for all.
 */
import { TEXT } from '../../algebra/sql/index.js';
import { aggregateCall, build, type Expr } from '../../expression/index.js';
import { distinct, group, projected, select, type Box, type Group, type SetOperation } from '../graph/box.js';
import { mixesPadding, sameValueIn } from '../graph/conditions.js';
import { bind, kept, renewed, type Binding, type Field } from '../graph/field.js';

export function unpadded(expr: Expr): Expr {
  return mixesPadding(expr) ? build.cast(expr, TEXT) : expr;
}

/** The groups, with each key as an aggregate where it must be compared as text. */
function respelled({ input, keys, calls, spans }: Group<Box>): Box {
  const mixed = keys.filter(({ field }) => mixesPadding(field));
  const by = keys.map((key) =>
    mixed.includes(key) ? bind(build.cast(key.expr, TEXT), key.field.name) : key,
  );
  const spellings = mixed.map(({ field, expr }) => ({ field, call: aggregateCall('any_value', [expr]) }));
  return { ...group(input, by, [...spellings, ...calls]), spans };
}

export function groupIgnoringPadding(box: Group<Box>): Box {
  return box.keys.some(({ field }) => mixesPadding(field))
    ? projected(respelled(box), kept(box.fields))
    : box;
}

function oneOfEach(input: Box, fields: readonly Field[]): Box {
  const keys = fields.map((field, i): Binding => ({ field, expr: input.fields[i]! }));
  return groupIgnoringPadding(group(input, keys, []));
}

export function distinctIgnoringPadding(input: Box): Box {
  return input.fields.some(mixesPadding) ? oneOfEach(input, input.fields.map(renewed)) : distinct(input);
}

export function setIgnoringPadding(box: SetOperation<Box>): Box {
  const { op, fields, inputs } = box;
  if (op === 'plus' || !fields.some(mixesPadding)) return box;
  if (op === 'union') return oneOfEach({ ...box, op: 'plus', fields: fields.map(renewed) }, fields);
  const trimmed = inputs.map((input) => {
    const texts = input.fields.map((field, i) =>
      mixesPadding(fields[i]!) ? build.cast(field, TEXT) : field,
    );
    return projected(
      input,
      texts.map((expr) => bind(expr)),
    );
  });
  const result = { ...box, inputs: trimmed, fields: trimmed[0]!.fields.map(renewed) };
  const matches = fields.map((field, i) => sameValueIn(unpadded(field), result.fields[i]!));
  return select([{ box: result }, { box: oneOfEach(inputs[0]!, fields) }], matches, kept(fields));
}
