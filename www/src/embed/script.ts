/** dist/tuplab.js: the elements, and the functions as the global `Tuplab`. */

import * as api from "./api";
import "./element";
import { Frame } from "./frame";

customElements.define("tuplab-frame", Frame);
Object.assign(globalThis, { Tuplab: { ...api } });
