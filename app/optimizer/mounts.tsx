/** The optimizer's places in the derivation. What they show is loaded on demand. */
import { OPTIMIZATIONS } from '@deltaboard/engine';
import { Gauge } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { useDerivation } from '../store/derivation.js';
import { Button } from '../ui/Button.js';

const Optimizations = lazy(() => import('./Optimizations.js'));
const Savings = lazy(() => import('./Savings.js'));

export function OptimizeButton(): ReactElement {
  const { optimize, hand } = useDerivation();
  return (
    <Button
      small
      icon={Gauge}
      title="Add the laws that production engines apply after the chain rule"
      aria-pressed={optimize !== undefined}
      disabled={hand !== undefined}
      onClick={() => useDerivation.setState({ optimize: optimize ? undefined : [] })}
    >
      Optimize
    </Button>
  );
}

export function OptimizerChoices(): ReactElement {
  const isShown = useDerivation(({ optimize, hand }) => optimize !== undefined && !hand);
  return <Suspense>{isShown && <Optimizations />}</Suspense>;
}

export function StepSavings({ index }: { readonly index: number }): ReactElement {
  const { steps } = useDerivation();
  const after = steps[index]!;
  return (
    <Suspense>{after.rule in OPTIMIZATIONS && <Savings before={steps[index - 1]!} after={after} />}</Suspense>
  );
}
