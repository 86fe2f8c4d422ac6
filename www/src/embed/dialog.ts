/** `<tuplab-embed-dialog>`: a snippet or a file for what is on screen, with a preview. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { shareHash } from "../links/fragment";
import { copy } from "../playground/clipboard";
import { download } from "../playground/download";
import { messageOf } from "../playground/latest";
import { VIEW_TITLES } from "../playground/tabs";
import { type Theme, VIEW_NAMES, type ViewName, type Work } from "../playground/work";
import { base } from "../style/base";
import "./element";
import { type Settings, THEMES, writeSettings } from "./settings";
import { IS_LOCAL, SITE, siteScript } from "./site";
import { frameAddress, frameSnippet, offlinePage, scriptSnippet } from "./snippets";

const FRAME_HEIGHT = 640;

@customElement("tuplab-embed-dialog")
export class EmbedDialog extends LitElement {
  static override styles = [
    base,
    css`
      fieldset { margin: 0.7em 0; padding: 0; border: 0; gap: 0.4em 1em !important; }
      legend { float: left; width: 5em; padding: 0; font-size: 0.9em; font-style: italic; }
      input[type="number"] { width: 4em; }
      textarea { display: block; width: 100%; margin-bottom: 0.6em; font: 0.75em / 1.5 var(--mono); }
      iframe { width: 100%; border: 0; }
      h3 { margin: 1em 0 0.5em; font-size: 1em; }
    `,
  ];

  @state() private text = "";
  @state() private settings: Settings | undefined;
  @state() private inFrame = false;
  /** The fragment that holds the text, or why there is none. */
  @state() private hash: string | Error = "";
  @state() private notice = "";
  @query("dialog") private dialog!: HTMLDialogElement;
  @query("textarea") private snippet!: HTMLTextAreaElement;

  async show({ text, start, view }: Work): Promise<void> {
    const views = [view, ...VIEW_NAMES.filter((name) => name !== view)];
    this.hash = await shareHash({ text, start: "", view: "proof" }).catch((error: Error) => error);
    this.settings = {
      views,
      start,
      theme: "auto",
      locked: false,
      bound: undefined,
      full: false,
      projector: false,
    };
    this.text = text;
    this.notice = "";
    await this.updateComplete;
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    return html`<dialog aria-labelledby="title" @close=${this.#forget}>
      ${this.settings ? this.#content(this.settings) : nothing}
    </dialog>`;
  }

  /** Ends the preview, and any search in it. */
  #forget(): void {
    this.settings = undefined;
  }

  #content(settings: Settings): TemplateResult {
    const { hash, inFrame } = this;
    const address = typeof hash === "string" ? frameAddress(SITE, hash, settings) : undefined;
    const snippet = !inFrame
      ? scriptSnippet(SITE, this.text, settings)
      : address && frameSnippet(address, FRAME_HEIGHT);
    return html`
      <div class="row">
        <h2 id="title">Embed in a course page</h2>
        <button class="quiet push" @click=${() => this.dialog.close()}>Close</button>
      </div>
      ${this.#choices(settings)}
      <textarea aria-label="Snippet" rows="6" readonly .value=${snippet ?? String(hash)}></textarea>
      <div class="row">
        <button class="primary" ?disabled=${!snippet} @click=${this.#copy}>Copy snippet</button>
        <button @click=${() => this.#download(settings)}>Download as one HTML file</button>
        <span class="note" aria-live="polite">${this.notice}</span>
      </div>
      <p class="note" ?hidden=${!IS_LOCAL}>
        This snippet points at your own computer. For students, copy it from a published playground,
        or hand out the HTML file.
      </p>
      <h3>Preview</h3>
      <div @tuplab-change=${keepInside} @tuplab-result=${keepInside}>
        ${
          inFrame && address
            ? keyed(
                address,
                html`<iframe title="Preview" height=${FRAME_HEIGHT} src=${address}></iframe>`,
              )
            : guard([settings], () => previewOf(this.text, settings))
        }
      </div>
    `;
  }

  #choices(settings: Settings): TemplateResult {
    const { views, locked, bound } = settings;
    const isExercise = bound !== undefined;
    const change = (part: Partial<Settings>): void => {
      this.settings = { ...settings, ...part };
    };
    const host = (inFrame: boolean, label: string): TemplateResult =>
      html`<label><input type="radio" name="host" .checked=${this.inFrame === inFrame}
        @change=${() => {
          this.inFrame = inFrame;
        }} /> ${label}</label>`;
    const view = (name: ViewName): TemplateResult =>
      checkbox(
        VIEW_TITLES[name],
        views.includes(name) && !(isExercise && name === "search"),
        (isExercise && name === "search") || views.join() === name,
        (on) => change({ views: on ? [...views, name] : views.filter((other) => other !== name) }),
      );
    return html`
      <fieldset class="row">
        <legend>As</legend>
        ${host(false, "Script and element")} ${host(true, "Iframe, for Canvas and Moodle")}
      </fieldset>
      <fieldset class="row"><legend>Views</legend>${VIEW_NAMES.map(view)}</fieldset>
      <fieldset class="row">
        <legend>Options</legend>
        <label>Theme
          <select @change=${(event: Event) => change({ theme: (event.target as HTMLSelectElement).value as Theme })}>
            ${THEMES.map((name) => html`<option ?selected=${name === settings.theme}>${name}</option>`)}
          </select>
        </label>
        ${checkbox("Lock the rules", locked || isExercise, isExercise, (on) => change({ locked: on }))}
        ${checkbox("For the projector", settings.projector, false, (on) => change({ projector: on }))}
        ${checkbox("Exercise", isExercise, false, (on) => change({ bound: on ? "1" : undefined }))}
        <label ?hidden=${!isExercise}>Degree to reach
          <input type="number" min="0" max="99" required .value=${bound ?? "1"}
            @input=${({ target }: Event) => {
              const input = target as HTMLInputElement;
              if (input.validity.valid) change({ bound: String(input.valueAsNumber) });
            }} />
        </label>
      </fieldset>
      <p class="note" ?hidden=${!isExercise}>
        Students get the text as it stands, so take your solution out first. A result computed in
        their browser is practice, not a grade.
      </p>
    `;
  }

  async #copy(): Promise<void> {
    this.snippet.select();
    this.notice = (await copy(this.snippet.value))
      ? "Copied."
      : "The browser refused to copy. The snippet is selected: copy it by hand.";
  }

  async #download(settings: Settings): Promise<void> {
    try {
      download("tuplab.html", offlinePage(SITE, await siteScript(), this.text, settings));
      this.notice = "Saved. The file works offline.";
    } catch (error) {
      this.notice = messageOf(error);
    }
  }
}

/** What happens in the preview is not the playground's own work. */
function keepInside(event: Event): void {
  event.stopPropagation();
}

function previewOf(text: string, settings: Settings): HTMLElement {
  const demo = document.createElement("tuplab-demo");
  for (const [name, value] of writeSettings(settings)) demo.setAttribute(name, value);
  demo.setAttribute("playground", SITE.href);
  demo.text = text;
  return demo;
}

function checkbox(
  label: string,
  checked: boolean,
  disabled: boolean,
  onChange: (checked: boolean) => void,
): TemplateResult {
  return html`<label><input type="checkbox" .checked=${checked} ?disabled=${disabled}
    @change=${(event: Event) => onChange((event.target as HTMLInputElement).checked)} /> ${label}</label>`;
}
