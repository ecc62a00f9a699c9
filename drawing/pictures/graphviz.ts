/** The structure alone, for Graphviz to lay out. Its nodes are numbered, so users' text appears only in labels. */
import { parameterTexts } from '../caption.js';
import { feedbackDelays, linksOf } from '../links.js';
import { notationOf } from '../notation.js';
import { nestingOf } from '../scopes.js';
import { shapeOf } from '../shape.js';
import { viewOf } from '../view.js';
import type { Plate } from './plate.js';
import { COLOURS, escapeXml, runsOf, type Colour } from './style.js';

const TAGS = { raised: 'sup', lowered: 'sub' };

const hex = (colour: Colour): string => `"#${COLOURS[colour]}"`;

/** Even in an HTML label, Graphviz reads a backslash as an escape. It takes no element that is empty. */
function escaped(text: string): string {
  return escapeXml(text).replaceAll('\\', '\\\\') || ' ';
}

function code(lines: readonly string[]): string {
  return `<font face="monospace">${lines.map(escaped).join('<br/>')}</font>`;
}

function plateLines({ circuit, labels, lifted = false, touched }: Plate, prefix: string): string[] {
  const nesting = nestingOf(viewOf(circuit));
  const keys = new Map([...nesting.byId.keys()].map((id, i) => [id, `${prefix}${i}`]));
  const member = (id: string): string[] => {
    const node = nesting.byId.get(id)!;
    if (nesting.isFrame(id)) {
      const group = nesting.groupOf(id);
      const title = group ? code([group.name]) : `Scope ${code([[id, ...parameterTexts(node)].join('  ')])}`;
      const style = `style="rounded,${group ? 'dashed' : 'filled'}" color=${hex('wire')} fillcolor=${hex('frame')}`;
      const inside = [
        `graph [label=<${title}> fontsize=10 peripheries=1 ${style}]`,
        ...nesting.membersOf(id).flatMap(member),
      ];
      return [`subgraph cluster_${keys.get(id)} {`, ...inside.map((line) => `  ${line}`), '}'];
    }
    const { idLines, name, parameterLines, isWord, ports, hasOutput } = shapeOf(node, nesting);
    const sign = runsOf(notationOf(node, nesting.clocksOf(id), lifted)).map(({ text, level }) =>
      level === 'base' ? escaped(text) : `<${TAGS[level]}>${escaped(text)}</${TAGS[level]}>`,
    );
    const rows = [
      `<b>${code(idLines)}</b>`,
      `<font point-size="${isWord ? 16 : 22}">${sign.join('')}</font>`,
      ...(name ? [`<font color=${hex('soft')}>${escaped(name)}</font>`] : []),
      ...(parameterLines.length > 0 ? [code(parameterLines)] : []),
    ];
    const table = `<table border="0" cellspacing="0" cellpadding="1">${rows.map((row) => `<tr><td>${row}</td></tr>`).join('')}</table>`;
    const plain = ports.length === 0 || !hasOutput ? ` fillcolor=${hex('raised')}` : '';
    return [
      `${keys.get(id)} [label=<${table}>${touched?.includes(id) ? ` color=${hex('accent')} fillcolor=${hex('wash')}` : plain}]`,
    ];
  };

  const links = linksOf(nesting);
  const feedback = feedbackDelays(nesting, links);
  const wires = links.map(({ net, source, target, port }) => {
    const portName = shapeOf(nesting.byId.get(target)!, nesting).portNames[port];
    // A feedback path is written backwards, so that its delay stands beside the loop's body.
    const isBack = feedback.has(source) || feedback.has(target);
    const attributes = [
      labels.get(net) === 'changes' ? `style=dashed color=${hex('accent')}` : 'penwidth=2',
      isBack && 'dir=back',
      portName && `${isBack ? 'taillabel' : 'headlabel'}=<${code([portName])}>`,
    ];
    const [from, to] = isBack ? [target, source] : [source, target];
    return `${keys.get(from)} -> ${keys.get(to)} [${attributes.filter(Boolean).join(' ')}]`;
  });
  const notes = (circuit.notes ?? []).map(
    ({ text }, i) =>
      `${prefix}note${i} [shape=note style=filled fillcolor=${hex('note')} label=<${code(text.split('\n'))}>]`,
  );
  return [...nesting.membersOf(undefined).flatMap(member), ...wires, ...notes];
}

export function graphvizOf(plates: readonly Plate[]): string {
  const parts = plates.map((plate, i) => {
    if (!plate.caption) return plateLines(plate, 'n');
    const lines = [
      `graph [label=<${escaped(plate.caption.title)}> fontsize=15 peripheries=0]`,
      ...plateLines(plate, `s${i}n`),
    ];
    return [`subgraph cluster_step${i} {`, ...lines.map((line) => `  ${line}`), '}'];
  });
  const defaults = [
    'graph [rankdir=LR fontname="sans-serif" labeljust=l]',
    `node [shape=box style="rounded,filled" fontname="sans-serif" fontsize=10 color=${hex('wire')} fillcolor=${hex('paper')}]`,
    `edge [fontsize=9 color=${hex('wire')} fontcolor=${hex('soft')} arrowsize=0.7 labeldistance=1.5]`,
  ];
  // Graphviz stacks clusters from the bottom up.
  return `digraph circuit {\n${[...defaults, ...parts.reverse().flat()].map((line) => `  ${line}\n`).join('')}}\n`;
}
