import type { Summary } from '@deltaboard/engine';
import { useMemo, useState, type ReactElement } from 'react';
import { withPositions } from '../canvas/positions.js';
import { useAnalysis } from '../store/analysis.js';
import { useMoment } from '../store/cursor.js';
import { useLifted } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { useShownCircuit } from '../store/shown.js';
import { chipText } from '../values/ValueChip.js';
import { useQuery } from '../worker/useQuery.js';
import { Choice } from './Choice.js';
import { Result } from './Result.js';
import type { Job } from './useExport.js';

const FORMATS = { svg: 'SVG', png: 'PNG', tikz: 'TikZ', dot: 'Graphviz' };
const SUBJECTS = { canvas: 'The canvas', derivation: 'The whole derivation' };
const HINTS = {
  svg: 'Its signs are outlines, so it needs no font.',
  png: 'At twice the canvas’s size.',
  tikz: 'A LaTeX document. Its tikzpicture can be copied alone, and needs amssymb.',
  dot: 'The nodes and wires, for dot to lay out.',
};

/** A row a line, all the rows on one line, and their count. */
function spellingsOf(summary: Summary, snapshot: boolean): string[][] {
  const rows =
    summary.rows?.map((row) => chipText({ ...summary, rows: [row] }, { room: Infinity, snapshot })) ?? [];
  return [
    ...(rows.length > 1 ? [rows] : []),
    ...[Infinity, 0].map((room) => [chipText(summary, { room, snapshot })]),
  ];
}

export function PictureExport(): ReactElement {
  const [document, shown] = [useDocument(({ circuit }) => circuit), useShownCircuit()];
  const [lifted, moment] = [useLifted(), useMoment()];
  const infos = useAnalysis(({ analysis }) => analysis?.nodes);
  const [format, setFormat] = useState<keyof typeof FORMATS>('svg');
  const [subject, setSubject] = useState<keyof typeof SUBJECTS>('canvas');
  const [wantsValues, setWantsValues] = useState(false);
  const isDerivation = subject === 'derivation';
  const hasValues = !isDerivation && format !== 'dot' && moment.tick >= 0;
  const showsValues = hasValues && wantsValues;
  const { answer, asked } = useQuery(
    'wires',
    showsValues ? [shown.nodes.map(({ id }) => id), moment] : undefined,
  );
  const kind = format === 'png' ? 'svg' : format;

  const job = useMemo((): Job => {
    const values = (asked?.[0] ?? []).flatMap((id, i) => {
      const summary = answer?.[i]?.summary;
      return summary ? [[id, spellingsOf(summary, infos?.get(id)?.label === 'snapshots')] as const] : [];
    });
    const circuit =
      isDerivation || shown === document ? document : { ...withPositions(shown), title: document.title };
    return { circuit, order: { kind, isDerivation, lifted, values: new Map(values) } };
  }, [document, shown, kind, isDerivation, lifted, answer, asked, infos]);

  const ending = `${isDerivation ? '-derivation' : ''}.${format === 'tikz' ? 'tex' : format}`;
  return (
    <Result job={job} ending={ending} hint={HINTS[format]}>
      <Choice label="Format" options={FORMATS} value={format} onChange={setFormat} />
      <Choice label="Of" options={SUBJECTS} value={subject} onChange={setSubject} />
      <label>
        <input
          type="checkbox"
          checked={showsValues}
          disabled={!hasValues}
          onChange={({ target }) => setWantsValues(target.checked)}
        />
        Values at the cursor
      </label>
    </Result>
  );
}
