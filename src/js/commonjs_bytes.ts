// The CommonJS build takes the module's bytes from the ES module, so that they are packed once.

import { readFileSync } from "node:fs";
import { join } from "node:path";

const script = readFileSync(join(__dirname, "../index.js"), "latin1");
const first = script.indexOf('"0061736d') + 1; // every module begins with these bytes

export default script.slice(first, script.indexOf('"', first));
