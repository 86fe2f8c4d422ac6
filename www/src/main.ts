/** The entry point of index.html. */

import "./app/app";
import { registerOffline } from "./core/offline";
import "./page.css";

registerOffline();
