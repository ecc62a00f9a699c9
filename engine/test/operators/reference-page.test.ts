/** docs/operators.md is written from the operators' records. After changing one: npx vitest run reference-page --update */
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { FAMILIES, operators, type Algebra, type Operator } from '../../src/index.js';

const PAGE = 'docs/operators.md';

const INCREMENTAL_FORMS: Record<Algebra, string> = {
  multilinear: 'one query for each input, from its change and the sums of the others',
  source: 'It gives the change of what it would emit.',
  linear: 'It is its own incremental form.',
  bilinear: 'Its incremental form has three terms, or four on two clocks.',
  keyed: 'Its incremental form works on the keys that changed, or is that of its parts.',
  opaque: 'Its incremental form is 𝒟 ∘ op ∘ ℐ.',
};

function section(
  { op, name, glyph, help, equation, ports, variadic, parameters }: Operator,
  algebra: string,
): string {
  const inputs =
    [...ports.map((port) => `\`${port}\``), ...(variadic ? ['and any more'] : [])].join(', ') || 'none';
  const fields = parameters.map(({ name, optional, help, example }) => {
    return `- \`${name}\`${optional ? ' (optional)' : ''}: ${help}${example ? ` For example, \`${example}\`.` : ''}`;
  });
  const parts = [
    `### ${name} (\`${op}\`, ${glyph})`,
    help,
    `\`\`\`math\n${equation}\n\`\`\``,
    `Inputs: ${inputs}. Class: ${algebra}.`,
  ];
  return [...parts, fields.join('\n')].join('\n\n');
}

test('the reference page describes every operator as it is', async () => {
  const families = FAMILIES.flatMap((family) => [
    `## ${family}`,
    ...[...operators.values()]
      .filter((operator) => operator.family === family)
      .map((operator) => section(operator, operator.algebra)),
  ]);
  const page = [
    '# Operators',
    'Each operator is one file in `engine/src/operators`, and this page is written from those files. Parameters that hold ' +
      'code are [PostgreSQL expressions](expressions.md). An operator’s class decides what the incrementalizer does with it:',
    [
      '| class | incremental form |',
      '| - | - |',
      ...Object.entries(INCREMENTAL_FORMS).map((row) => `| ${row.join(' | ')} |`),
    ].join('\n'),
    'Where several inputs must share a type, their columns match by position, take the first input’s names and widen as in ' +
      '`UNION`. Aggregate, Top-k and Window need a snapshot: a negative weight that reaches one is an error.',
    ...families,
  ].join('\n\n');
  await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
    `../../../${PAGE}`,
  );
});
