import type { TreeDiagram } from "@mlee/core-data";
import { type KeyboardEvent, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from "react";
import { count, percent } from "../../../shared/format.ts";
import { Button, IconButton } from "../button.tsx";
import { BEND_WIDTH, childrenOf, layOut, leafCounts, NODE_HEIGHT, openedUpTo, type PlacedNode } from "./tree-layout.ts";

/** Lines that are shown at first, and at most by "Open all". */
const LINES = { first: 16, most: 3000 };
/** Of a tree that is not shown whole at first: as many as fit across a window. */
const FIRST_LEVELS = 3;
const ZOOM = { least: 0.1, most: 2, step: 1.25 };

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

function textWidth(text = ""): number {
  return Math.ceil(ruler.measureText(text).width);
}

/** From the parent to a trunk that its branches share, along that, and round a corner to the node. */
function branchPath({ parent, branchLeft, left, middle }: PlacedNode): string {
  if (parent === undefined) return "";
  const trunk = branchLeft - BEND_WIDTH / 2;
  const drop = middle - parent.middle;
  const corner = Math.sign(drop) * Math.min(BEND_WIDTH / 3, Math.abs(drop));
  const toTrunk = `M${parent.left + parent.width} ${parent.middle}H${trunk}V${middle - corner}`;
  return `${toTrunk}Q${trunk} ${middle} ${trunk + Math.abs(corner)} ${middle}H${left}`;
}

/** The tests on the way to a node, and then the node. */
function pathTo(diagram: TreeDiagram, id: number): string {
  const tests: string[] = [];
  for (let node = diagram[id]; node.parent !== undefined; node = diagram[node.parent]) {
    tests.push(`${diagram[node.parent].label} ${node.branch ?? ""}`);
  }
  return tests.length === 0
    ? "Choose a node to see the tests that lead to it."
    : `${tests.reverse().join(" and ")} → ${diagram[id].label}`;
}

interface TreeViewProps {
  readonly label: string;
  readonly diagram: TreeDiagram;
  /** The colour of a leaf's swatch, if it has one. */
  colourOf?(leafLabel: string): string | undefined;
  /** For a tree whose nodes are no tests: it stands below, in place of the tests that lead to the chosen node. */
  readonly caption?: string;
}

/** A tree whose branches open and close, by mouse or with the arrow keys. */
export function TreeView({ label, diagram, colourOf, caption }: TreeViewProps): ReactNode {
  const children = useMemo(() => childrenOf(diagram), [diagram]);
  const leaves = useMemo(() => leafCounts(diagram), [diagram]);
  const [opened, setOpened] = useState(() =>
    openedUpTo(children, LINES.first, leaves[0] > LINES.first ? FIRST_LEVELS : Infinity),
  );
  const [chosen, setChosen] = useState(0);
  const [zoom, setZoom] = useState(1);
  const whole = useRef<HTMLDivElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const layout = useMemo(() => {
    ruler.font = `500 12px ${getComputedStyle(document.body).fontFamily}`;
    const isClosed = (id: number): boolean => children[id].length > 0 && !opened.has(id);
    return layOut(children, opened, {
      node: (id) => textWidth(diagram[id].label + (isClosed(id) ? ` ${count(leaves[id])}` : "")),
      branch: (id) => textWidth(diagram[id].branch),
    });
  }, [diagram, children, leaves, opened]);
  const current = layout.nodes.find(({ id }) => id === chosen) ?? layout.nodes[0];

  // biome-ignore lint/correctness/useExhaustiveDependencies: the node moves when the layout or the zoom changes
  useLayoutEffect(() => {
    const element = frame.current?.querySelector<HTMLElement>('[aria-selected="true"]');
    if (frame.current?.contains(document.activeElement)) element?.focus({ preventScroll: true });
    element?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [current, zoom]);

  const toggle = (id: number): void => {
    const next = new Set(opened);
    if (!next.delete(id) && children[id].length > 0) next.add(id);
    setOpened(next);
    setChosen(id);
  };
  const onKeyDown = (event: KeyboardEvent, { id, parent }: PlacedNode): void => {
    const { nodes } = layout;
    const go = (node: PlacedNode | undefined): void => setChosen(node?.id ?? id);
    const at = nodes.indexOf(current);
    const action = {
      ArrowDown: () => go(nodes[at + 1]),
      ArrowUp: () => go(nodes[at - 1]),
      ArrowRight: () => (opened.has(id) ? go(nodes[at + 1]) : toggle(id)),
      ArrowLeft: () => (opened.has(id) ? toggle(id) : go(parent)),
      Home: () => go(nodes[0]),
      End: () => go(nodes.at(-1)),
      Enter: () => toggle(id),
      " ": () => toggle(id),
    }[event.key];
    if (action !== undefined) event.preventDefault();
    action?.();
  };
  const zoomTo = (wanted: number): void => setZoom(Math.max(ZOOM.least, Math.min(ZOOM.most, wanted)));
  const flipFullScreen = (): unknown =>
    document.fullscreenElement === null ? whole.current?.requestFullscreen() : document.exitFullscreen();
  const fit = (): void => {
    const { clientWidth = 0, clientHeight = 0 } = frame.current ?? {};
    zoomTo(Math.min(1, clientWidth / layout.width, clientHeight / layout.height));
  };

  return (
    <div className="tree column" ref={whole}>
      <div className="row">
        <p className="grow">
          {count(leaves[0], "leaf", "leaves")}, {count(diagram.length, "node")}
        </p>
        <Button onClick={() => setOpened(openedUpTo(children, LINES.most))}>
          {leaves[0] > LINES.most ? "Open many" : "Open all"}
        </Button>
        <Button onClick={() => setOpened(openedUpTo(children, 0))}>Close all</Button>
        <IconButton icon="subtract" label="Zoom out" onClick={() => zoomTo(zoom / ZOOM.step)} />
        <Button title="Back to full size" onClick={() => zoomTo(1)}>
          {percent(zoom, 0)}
        </Button>
        <IconButton icon="add" label="Zoom in" onClick={() => zoomTo(zoom * ZOOM.step)} />
        <Button onClick={fit}>Fit</Button>
        <IconButton icon="enlarge" label="Full screen, or back" onClick={flipFullScreen} />
      </div>
      <div className="tree-frame panel" ref={frame}>
        <div role="tree" aria-label={label} style={{ width: layout.width, height: layout.height, zoom }}>
          <svg width={layout.width} height={layout.height} aria-hidden="true">
            <path d={layout.nodes.map(branchPath).join("")} />
          </svg>
          {layout.nodes.map((node) => {
            const { id, depth, branchLeft, left, middle, width } = node;
            const { label: text, branch } = diagram[id];
            const isLeaf = children[id].length === 0;
            const colour = isLeaf ? colourOf?.(text) : undefined;
            return (
              <div
                key={id}
                role="treeitem"
                aria-level={depth + 1}
                aria-expanded={isLeaf ? undefined : opened.has(id)}
                aria-selected={node === current}
                tabIndex={node === current ? 0 : -1}
                title={[branch, text].filter(Boolean).join("\n")}
                style={{ left: branchLeft, top: middle - NODE_HEIGHT / 2, height: NODE_HEIGHT }}
                onClick={() => toggle(id)}
                onKeyDown={(event) => onKeyDown(event, node)}
              >
                <span className="branch" style={{ width: left - branchLeft }}>
                  {branch !== undefined && <bdi className="clipped">{branch}</bdi>}
                </span>{" "}
                <span className="node row" style={{ width }}>
                  {colour !== undefined && <span className="swatch" style={{ background: colour }} />}
                  <bdi className="clipped">{text}</bdi>
                  {!isLeaf && (
                    <span className="hint" aria-hidden="true">
                      {opened.has(id) ? "−" : `+${count(leaves[id])}`}
                    </span>
                  )}
                </span>
              </div>
            );
          })}
        </div>
      </div>
      <p className="hint" role="status">
        {caption ?? pathTo(diagram, current.id)}
      </p>
    </div>
  );
}
