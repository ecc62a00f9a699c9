import type { SqlDialect } from '@deltaboard/engine';
import { useMemo, useState, type ReactElement } from 'react';
import { useDocument } from '../store/document.js';
import { Choice } from './Choice.js';
import { Result } from './Result.js';

const DIALECTS = { postgres: 'PostgreSQL', feldera: 'Feldera', materialize: 'Materialize' };
const PARTS = { sql: 'Tables and views', ticks: 'Ticks' };

export function SqlExport(): ReactElement {
  const circuit = useDocument((state) => state.circuit);
  const [dialect, setDialect] = useState<SqlDialect>('postgres');
  const [kind, setKind] = useState<keyof typeof PARTS>('sql');
  const job = useMemo(() => ({ circuit, order: { kind, dialect } }), [circuit, kind, dialect]);
  const isScript = dialect === 'feldera' && kind === 'ticks';
  const hints = [
    kind === 'sql' && 'The query on snapshots, with a view for each output.',
    kind === 'ticks' &&
      (isScript
        ? 'Change files, in a script that posts each tick as a transaction.'
        : 'Statements for the exported tables.'),
    dialect !== 'postgres' && `Written from ${DIALECTS[dialect]}’s documentation, and not run on a server.`,
  ];
  const ending = `-${dialect}${kind === 'ticks' ? '-ticks' : ''}.${isScript ? 'sh' : 'sql'}`;
  return (
    <Result job={job} ending={ending} hint={hints.filter(Boolean).join(' ')}>
      <Choice label="Database" options={DIALECTS} value={dialect} onChange={setDialect} />
      <Choice label="Part" options={PARTS} value={kind} onChange={setKind} />
    </Result>
  );
}
