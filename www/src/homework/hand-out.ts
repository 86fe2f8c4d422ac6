/** `<tuplab-hand-out>`: a sheet as a link, a snippet, a file or a SCORM package. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { quick } from "../core";
import { IS_LOCAL, SITE, siteScript } from "../embed/site";
import { frameSnippet, withScript } from "../embed/snippets";
import { unpack } from "../links/fragment";
import { copy } from "../playground/clipboard";
import { download, fileName } from "../playground/download";
import { Latest, messageOf } from "../playground/latest";
import { readSheet } from "../sheet/content";
import { base } from "../style/base";
import { offlineSheet, scormPackage, sheetElement } from "./packages";

const FRAME_HEIGHT = 900;

const SNIPPETS = {
  Link: (packed: string): string => new URL(`#sheet=${packed}`, SITE).href,
  "Script and element": (packed: string): string => withScript(SITE, sheetElement(packed)),
  Iframe: (packed: string): string =>
    frameSnippet(new URL(`embed.html#sheet=${packed}`, SITE).href, FRAME_HEIGHT),
};

type Form = keyof typeof SNIPPETS;

interface Edition {
  title: string;
  packed: string;
}

async function editionOf(source: string, hasSolutions: boolean): Promise<Edition> {
  const { title } = await readSheet(source);
  const stripped = await quick("withoutSolutions", source);
  if (!stripped.ok) throw new Error(stripped.diagnostics[0]?.message);
  const packed = await quick("packLink", hasSolutions ? source : stripped.value);
  // A sheet that would not open is refused now.
  await unpack(packed);
  return { title: title || "Sheet", packed };
}

@customElement("tuplab-hand-out")
export class HandOut extends LitElement {
  static override styles = [
    base,
    css`
      dialog { width: min(40em, 100vw - 16px); }
      h2 { font-size: 1.45em; font-weight: 400; }
      h3 { margin: 1.2em 0 0.5em; font-size: 1em; }
      .forms { gap: 0.4em 1em; }
      textarea { display: block; width: 100%; margin: 0.6em 0; font: 0.75em / 1.5 var(--mono); word-break: break-all; }
    `,
  ];

  @state() private form: Form = "Link";
  @state() private hasSolutions = false;
  @state() private hasErrors = false;
  @state() private notice = "";
  @query("dialog") private dialog!: HTMLDialogElement;
  @query("textarea") private snippet!: HTMLTextAreaElement;

  readonly #edition = new Latest<Edition>(this);
  #source = "";

  show(source: string, hasErrors: boolean): void {
    this.#source = source;
    this.hasErrors = hasErrors;
    this.#prepare(false);
    this.dialog.showModal();
  }

  #prepare(hasSolutions: boolean): void {
    this.hasSolutions = hasSolutions;
    this.notice = "";
    this.#edition.ask(() => editionOf(this.#source, hasSolutions));
  }

  async #copy(): Promise<void> {
    this.snippet.select();
    this.notice = (await copy(this.snippet.value))
      ? "Copied."
      : "The browser refused to copy. The text is selected: copy it by hand.";
  }

  async #download(ending: string, make: typeof offlineSheet | typeof scormPackage): Promise<void> {
    const { value: edition } = this.#edition;
    if (!edition) return;
    try {
      const name = fileName(edition.title, "sheet", ending);
      download(name, make(edition.title, edition.packed, await siteScript()));
      this.notice = `Saved as ${name}.`;
    } catch (error) {
      this.notice = messageOf(error);
    }
  }

  override render(): TemplateResult {
    const { value, pending, failure } = this.#edition;
    // While it is pending, the last edition may still hold the solutions.
    const snippet = value && !pending ? SNIPPETS[this.form](value.packed) : "";
    const form = (name: Form): TemplateResult =>
      html`<label><input type="radio" name="form" .checked=${this.form === name}
        @change=${() => (this.form = name)} /> ${name}</label>`;
    const fault = failure ?? (this.hasErrors && "The review found errors in this sheet.");
    return html`<dialog aria-labelledby="title" closedby="any">
      <div class="row">
        <h2 id="title">Hand out the sheet</h2>
        <button class="quiet push" @click=${() => this.dialog.close()}>Close</button>
      </div>
      ${fault ? html`<p role="alert" class="fails">${fault}</p>` : nothing}
      <p><label><input type="checkbox" .checked=${this.hasSolutions}
        @change=${() => this.#prepare(!this.hasSolutions)} /> Include the solutions</label></p>
      <h3>On the web</h3>
      <div class="row forms" role="radiogroup" aria-label="Form">${(Object.keys(SNIPPETS) as Form[]).map(form)}</div>
      <textarea aria-label="Link or snippet" rows="4" readonly .value=${snippet}></textarea>
      <button class="primary" ?disabled=${!snippet} @click=${this.#copy}>Copy</button>
      <p class="note" ?hidden=${!IS_LOCAL}>
        This points at your own computer. For students, copy it from a published playground, or hand
        out a file.
      </p>
      <h3>As a file</h3>
      <div class="row">
        <button ?disabled=${!snippet} @click=${() => this.#download(".html", offlineSheet)}>One HTML file</button>
        <button ?disabled=${!snippet} @click=${() => this.#download("-scorm.zip", scormPackage)}>SCORM 1.2 package</button>
      </div>
      <p class="note">
        The HTML file works offline. The package reports the score to your course platform, and keeps
        the answers there. A score computed in a student's browser can be forged: for a grade,
        collect the answers and mark them.
      </p>
      <p class="note" aria-live="polite">${this.notice}</p>
    </dialog>`;
  }
}
