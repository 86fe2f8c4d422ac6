/** The projector mode: everything is laid out on one slide, which is scaled as a whole. */

import { css, type ReactiveController, type ReactiveElement } from "lit";

const WIDTH = 960;
const HEIGHT = 540;

export const projectorStyles = css`
  @media screen {
    :host([projector]) {
      position: relative; aspect-ratio: ${WIDTH} / ${HEIGHT}; overflow: hidden; font-size: 18px;
      --gutter: 20px;
    }
    :host([projector][fill]) { aspect-ratio: auto; }
    :host([projector]) .frame.frame {
      position: absolute; top: 50%; left: 50%; width: ${WIDTH}px; height: ${HEIGHT}px;
      transform: translate(-50%, -50%) scale(var(--scale, 1));
      grid-template: minmax(0, 1fr) auto / minmax(0, 36fr) minmax(0, 64fr);
      font-size: 1em; --verdict-size: 1.05em;
    }
    :host([projector]) .source { display: contents; }
    :host([projector]) .frame tuplab-editor { grid-area: 1 / 1; max-height: none; background: var(--panel); }
    :host([projector]) .notice { z-index: 1; grid-area: 1 / 1; align-self: end; }
    :host([projector]) .actions { grid-area: 2 / 1 / auto / 3; padding: 0.3em var(--gutter); font-size: 0.8em; }
    :host([projector]) .results { grid-area: 1 / 2; }
    :host([projector]) tuplab-editor[hidden] ~ .notice { grid-column: 1 / 3; }
    :host([projector]) .source:has(tuplab-editor[hidden]) + .results { grid-column: 1 / 3; }
    :host([projector]) .frame .head { padding-top: 0.6em; }
    :host([projector]) .frame .verdict { min-height: 0; }
    :host([projector]) .frame :is(#panel, .head) > * { max-width: none; }
    :host([projector]) .frame #panel#panel {
      container-type: size; max-height: none; padding-bottom: 0.3em; overflow: auto;
    }
    :host([projector]) slot[name="footer"] { display: none; }
  }
`;

/** Keeps `--scale` at the most that lets the slide fit into its element. */
export class SlideScale implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #observer = new ResizeObserver(([entry]) => {
    const { width = WIDTH, height = HEIGHT } = entry?.contentRect ?? {};
    this.#host.style.setProperty("--scale", String(Math.min(width / WIDTH, height / HEIGHT)));
  });

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  hostUpdated(): void {
    if (this.#host.hasAttribute("projector")) this.#observer.observe(this.#host);
    else this.#observer.disconnect();
  }
}
