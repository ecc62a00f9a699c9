import { Plus, Square, X } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { CONSOLES, type Console } from './consoles.js';
import { ExchangeView } from './ExchangeView.js';
import { showConsole, useConsolePanel } from './panel.js';
import { Prompt } from './Prompt.js';
import { Starters } from './Starters.js';
import './console.css';

interface ConsoleViewProps {
  readonly console: Console;
  /** The controls at the end of its heading. */
  readonly children: ReactNode;
}

function ConsoleView({ console, children }: ConsoleViewProps): ReactElement {
  const { connection, log, history, running } = console.useState();
  const { transaction, subscription } = connection;
  const scroller = useRef<HTMLDivElement>(null);
  const showsBoth = useConsolePanel((state) => state.showsBoth);
  useLayoutEffect(() => {
    if (log.length > 0 || running) scroller.current!.scrollTop = scroller.current!.scrollHeight;
  }, [log, running, showsBoth]);
  return (
    <section className="console" aria-label={`Console ${console.name}`}>
      <header>
        <h2>Console {console.name}</h2>
        <span className="console-state">
          {[transaction && `in a transaction since tick ${transaction.tick}`, subscription && 'subscribed']
            .filter(Boolean)
            .join(', ')}
        </span>
        {(running !== undefined || subscription) && (
          <Button small icon={Square} onClick={() => console.cancel()}>
            Cancel
          </Button>
        )}
        {children}
      </header>
      <div ref={scroller} className="console-log" role="log" aria-label="Answers" tabIndex={0}>
        {log.length === 0 && running === undefined && (
          <Starters onChoose={(text) => void console.run(text)} />
        )}
        {log.map((exchange) => (
          <ExchangeView key={exchange.number} exchange={exchange} />
        ))}
        {running !== undefined && (
          <div className="exchange running" aria-hidden>
            <pre>{running}</pre>
            <p>Running…</p>
          </div>
        )}
      </div>
      <Prompt history={history} onRun={(text) => void console.run(text)} />
    </section>
  );
}

export default function ConsolePanel(): ReactElement {
  const showsBoth = useConsolePanel((state) => state.showsBoth);
  const closeSecond = (): void => {
    CONSOLES.B.reset();
    showConsole(true, false);
  };
  return (
    <>
      <ConsoleView console={CONSOLES.A}>
        {!showsBoth && (
          <Button small variant="quiet" icon={Plus} onClick={() => showConsole(true, true)}>
            Second console
          </Button>
        )}
      </ConsoleView>
      {showsBoth && (
        <ConsoleView console={CONSOLES.B}>
          <IconButton small icon={X} label="Close console B" onClick={closeSecond} />
        </ConsoleView>
      )}
    </>
  );
}
