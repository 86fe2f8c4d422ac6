/** The entry point of index.html. */

import "./app/app";
import "./page.css";
