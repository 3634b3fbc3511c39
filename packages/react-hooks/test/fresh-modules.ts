// The test files share one jsdom, which takes a second to load. Each still gets modules of its own, apart from the dependencies.
import { vi } from "vitest";

vi.resetModules();
