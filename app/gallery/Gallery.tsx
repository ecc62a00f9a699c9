import { useRef, type ReactElement } from 'react';
import { Button } from '../ui/Button.js';
import { EXAMPLE_NAMES, EXAMPLES, TOPICS, type ExampleName, type Topic } from './catalog.js';
import { ExampleCard } from './ExampleCard.js';
import './gallery.css';

function Credits(): ReactElement {
  return (
    <p className="gallery-credits">
      Sections and figures are those of “DBSP: Automatic Incremental View Maintenance for Rich Query
      Languages” by Budiu, McSherry, Ryzhyk and Tannen. Airports come from the US Federal Aviation
      Administration, routes from the US Bureau of Transportation Statistics.{' '}
      {/* The build writes this file. */}
      {import.meta.env.PROD && (
        <a href="third-party-notices.txt" target="_blank" rel="noreferrer">
          Third-party notices
        </a>
      )}
    </p>
  );
}

export function Gallery({ onChoose }: { readonly onChoose: (name: ExampleName) => void }): ReactElement {
  const sections = useRef<Partial<Record<Topic, HTMLElement | null>>>({});
  return (
    <div className="gallery">
      <nav aria-label="Topics">
        {TOPICS.map((topic) => (
          <Button key={topic} small onClick={() => sections.current[topic]?.scrollIntoView()}>
            {topic}
          </Button>
        ))}
      </nav>
      {TOPICS.map((topic) => (
        <section key={topic} ref={(element) => void (sections.current[topic] = element)}>
          <h3>{topic}</h3>
          <ul>
            {EXAMPLE_NAMES.filter((name) => EXAMPLES[name].topic === topic).map((name) => (
              <ExampleCard key={name} name={name} onChoose={() => onChoose(name)} />
            ))}
          </ul>
        </section>
      ))}
      <Credits />
    </div>
  );
}
