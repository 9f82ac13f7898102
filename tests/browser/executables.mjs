// Finds installed programs.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Where a program of this name might be. */
export const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));

export const firstInstalled = (...paths) => paths.flat().find((path) => path && existsSync(path));
