import { writeFileSync } from "node:fs";
import { apiReference, PAGE } from "./page.js";

writeFileSync(PAGE, await apiReference());
