import { OPTIMIZATIONS, type OptimizationName } from '@deltaboard/engine';
import { useEffect, useRef, type ReactElement } from 'react';
import { showStep, useDerivation } from '../store/derivation.js';
import { useRun } from '../store/run.js';
import './optimizer.css';

const NAMES = Object.keys(OPTIMIZATIONS) as OptimizationName[];

/** Switches each optimization into the derivation, and goes to its step. */
export default function Optimizations(): ReactElement {
  const { steps, optimize = [] } = useDerivation();
  const isDeriving = useRun(({ pending }) => pending);
  const sought = useRef<OptimizationName>(undefined);
  useEffect(() => {
    const index = steps.findIndex(({ rule }) => rule === sought.current);
    if (index < 0) return;
    sought.current = undefined;
    showStep(index);
  }, [steps]);

  const toggle = (name: OptimizationName, isOn: boolean): void => {
    sought.current = isOn ? name : undefined;
    useDerivation.setState({
      optimize: NAMES.filter((other) => (other === name ? isOn : optimize.includes(other))),
    });
  };
  return (
    <fieldset className="optimizations" aria-label="Optimizations">
      {NAMES.map((name) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={optimize.includes(name)}
            onChange={({ target }) => toggle(name, target.checked)}
          />
          {OPTIMIZATIONS[name]}
          {optimize.includes(name) && !isDeriving && !steps.some(({ rule }) => rule === name) && (
            <span className="hint">nothing to do here</span>
          )}
        </label>
      ))}
    </fieldset>
  );
}
