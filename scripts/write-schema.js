// Writes the JSON Schema of scenes from the rules that check them: `npm run schema`.
import { writeFileSync } from "node:fs";
import { sceneSchema } from "../dist/scene/schema.js";

writeFileSync("scene.schema.json", `${JSON.stringify(sceneSchema(), null, 2)}\n`);
