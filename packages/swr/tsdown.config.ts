import { defineConfig } from "tsdown";
import { library } from "../library.config.ts";

// No banner, so that "use client" is the first thing in the entry.
export default defineConfig({ ...library, entry: ["src/index.ts"], banner: undefined });
