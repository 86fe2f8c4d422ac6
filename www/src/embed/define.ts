/** Apart from `element.ts`, whose published types must import nothing that the package lacks. */

import "../sheet/sheet.js";
import { Demo } from "./demo.js";

export function defineElements(): void {
  if (!customElements.get("tuplab-demo")) customElements.define("tuplab-demo", Demo);
}
