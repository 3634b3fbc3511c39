import { defineConfig } from "tsdown";
import { library } from "../library.config.ts";

export default defineConfig({ ...library, entry: ["src/index.ts"] });
