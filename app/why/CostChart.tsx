import type { Cost, TickCosts } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { formatCount } from '../values/format.js';
import { span } from '../values/range.js';

const SIZE = { width: 460, height: 200 };
const PLOT = { left: 48, right: 448, top: 10, bottom: 164 };
const MOST_MARKED_TICKS = 40;

export const SIDES = ['query', 'incremental'] as const;

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 1 });

/** Round numbers from 0, about so many of them, the last at or beyond `most`. */
function roundSteps(most: number, count: number): number[] {
  const rough = Math.max(1, most / count);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((multiple) => unit * multiple >= rough)!;
  return span({ from: 0, to: Math.max(1, Math.ceil(most / step)) + 1 }).map((i) => i * step);
}

interface CostChartProps {
  readonly title: string;
  readonly measure: keyof Cost;
  readonly ticks: readonly TickCosts[];
  /** How many ticks there will be. */
  readonly length: number;
}

/** One count at each tick: a curve for Q and one for Q^Δ, drawn as their wires are. */
export function CostChart({ title, measure, ticks, length }: CostChartProps): ReactElement {
  const curves = SIDES.map((_, side) => ticks.map((costs) => costs[side]![measure]));
  const highest = curves.map((counts) => counts.reduce((a, b) => Math.max(a, b), 0));
  const levels = roundSteps(Math.max(...highest), 4);
  const x = (tick: number): number =>
    PLOT.left + (PLOT.right - PLOT.left) * (length > 1 ? tick / (length - 1) : 0.5);
  const y = (count: number): number => PLOT.bottom - ((PLOT.bottom - PLOT.top) * count) / levels.at(-1)!;
  const label = `${title} at each tick: up to ${formatCount(highest[0]!)} for Q, and up to ${formatCount(highest[1]!)} for its incremental form. The table has every number.`;
  return (
    <figure className="cost-chart">
      <figcaption>{title}</figcaption>
      <svg viewBox={`0 0 ${SIZE.width} ${SIZE.height}`} role="img" aria-label={label}>
        {levels.map((level) => (
          <g key={level} transform={`translate(0 ${y(level)})`}>
            <line x1={PLOT.left} x2={PLOT.right} />
            <text x={PLOT.left - 10} dy="0.33em" textAnchor="end">
              {compact.format(level)}
            </text>
          </g>
        ))}
        {roundSteps(length - 1, 8)
          .filter((tick) => tick < length)
          .map((tick) => (
            <text key={tick} x={x(tick)} y={PLOT.bottom + 17} textAnchor="middle">
              {formatCount(tick)}
            </text>
          ))}
        <text x={(PLOT.left + PLOT.right) / 2} y={SIZE.height - 4} textAnchor="middle">
          tick
        </text>
        {curves.map((counts, side) => (
          <g key={side} className={`curve ${SIDES[side]}`}>
            <polyline points={counts.map((count, tick) => `${x(tick)},${y(count)}`).join(' ')} />
            {length <= MOST_MARKED_TICKS &&
              counts.map((count, tick) => (
                <circle key={tick} cx={x(tick)} cy={y(count)} r={side === 0 ? 4.5 : 3}>
                  <title>{`Tick ${tick}: ${formatCount(count)}`}</title>
                </circle>
              ))}
          </g>
        ))}
      </svg>
    </figure>
  );
}
