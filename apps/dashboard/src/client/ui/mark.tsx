import type { ReactElement } from "react";
import type { Trouble } from "../status/trouble.ts";

/** Says in a word that the data beside it is not live. */
export function Mark({ trouble }: { trouble: Trouble | undefined }): ReactElement | undefined {
  return trouble && <span className="badge bad">{trouble}</span>;
}
