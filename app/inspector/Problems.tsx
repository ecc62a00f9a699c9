import { applyMend, type Diagnostic } from '@deltaboard/engine';
import { CircleAlert, TriangleAlert, Wrench } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { editCircuit } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import { NodeLink } from './NodeLink.js';
import './problems.css';

export function ProblemPlace({ node }: { readonly node: string | undefined }): ReactNode {
  return (
    node !== undefined && (
      <>
        <NodeLink id={node} />:{' '}
      </>
    )
  );
}

interface ProblemsProps {
  readonly problems: readonly Diagnostic[];
  /** Names the node of each. */
  readonly placed?: boolean;
}

export function Problems({ problems, placed }: ProblemsProps): ReactElement | undefined {
  const readOnly = useReadOnly();
  if (problems.length === 0) return undefined;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.map((problem, i) => {
        const { severity, message, node, tick, mend } = problem;
        const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
        return (
          <li key={i} className={severity}>
            <Icon size={14} role="img" aria-label={severity} />
            <div>
              <p>
                {placed && <ProblemPlace node={node} />}
                {tick !== undefined && `At tick ${tick}: `}
                {message}
              </p>
              {mend && !readOnly && (
                <Button
                  small
                  icon={Wrench}
                  onClick={() => editCircuit((circuit) => applyMend(circuit, problem))}
                >
                  {mend.label}
                </Button>
              )}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
