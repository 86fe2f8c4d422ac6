/** dist/tuplab.js: the elements, and the functions as the global `Tuplab`. */

import { parseAddress } from "../links/address";
import * as api from "./api";
import { Demo } from "./demo";
import "./element";
import { Frame } from "./frame";

// dist/ has its playground beside this script. Elements are drawn later, so this is in time.
const { currentScript } = document;
if (currentScript instanceof HTMLScriptElement)
  Demo.playground = parseAddress(".", currentScript.src)?.href;

customElements.define("tuplab-frame", Frame);
Object.assign(globalThis, { Tuplab: { ...api } });
