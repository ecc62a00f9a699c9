/** Where the explanations join the page. Each is loaded when it is first wanted. */
import { ChartLine, Footprints } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { addCommands, type Command } from '../commands/command.js';
import { Button } from '../ui/Button.js';
import { showCost, useWhy, walkTo } from './state.js';
import './mounts.css';

const LineagePanel = lazy(() => import('./LineagePanel.js'));
const Lights = lazy(() => import('./Lights.js'));
const WalkBar = lazy(() => import('./WalkBar.js'));
const CostDialog = lazy(() => import('./CostDialog.js'));

const WHY_COMMANDS = {
  walk: {
    name: 'Node by node',
    icon: Footprints,
    run: () => walkTo(useWhy.getState().move === undefined ? 0 : undefined),
  },
  cost: { name: 'Cost chart', icon: ChartLine, run: () => showCost(true) },
} satisfies Record<string, Command>;

addCommands(WHY_COMMANDS);

export function WhyInInspector(): ReactElement {
  const traced = useWhy((state) => state.traced);
  return <Suspense>{traced && <LineagePanel traced={traced} />}</Suspense>;
}

export function WhyInViewport(): ReactElement {
  const spotlight = useWhy((state) => state.spotlight);
  return <Suspense>{spotlight && <Lights {...spotlight} />}</Suspense>;
}

export function WhyBelowCanvas(): ReactElement {
  const move = useWhy((state) => state.move);
  const showsCost = useWhy((state) => state.showsCost);
  return (
    <>
      <Suspense>{move !== undefined && <WalkBar index={move} />}</Suspense>
      <Suspense>{showsCost && <CostDialog />}</Suspense>
    </>
  );
}

export function WhyButtons(): ReactElement {
  const { walk, cost } = WHY_COMMANDS;
  const isWalking = useWhy(({ move }) => move !== undefined);
  return (
    <div className="why-buttons">
      <Button
        small
        variant="quiet"
        icon={walk.icon}
        aria-label={walk.name}
        title="Go through this tick one node at a time"
        aria-pressed={isWalking}
        onClick={walk.run}
      >
        {walk.name}
      </Button>
      <Button
        small
        variant="quiet"
        icon={cost.icon}
        aria-label={cost.name}
        title="Rows touched and stored, against the incremental form"
        onClick={cost.run}
      >
        {cost.name}
      </Button>
    </div>
  );
}
