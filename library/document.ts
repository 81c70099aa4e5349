/** What a document needs besides results: its pictures, its verification as of now, and our version. */
import type { Verification } from "../engine/cases/verify.ts";
import type { FileReader } from "../engine/files/reader.ts";
import type { Evaluation } from "../engine/results/outcome.ts";
import { version } from "../package.json";
import type { DocumentOptions } from "../renderer/document/model.ts";
import { loadPictures } from "./pictures.ts";

/** Something that the document will lack, or will have to own up to. */
export interface Finding {
  readonly file: string;
  readonly message: string;
  readonly hint?: string;
}

export async function documentOptions(
  evaluation: Evaluation,
  reader: FileReader,
): Promise<{ options: DocumentOptions; findings: Finding[] }> {
  const { plan } = evaluation;
  const { images, missing } = await loadPictures(evaluation, reader);
  const findings: Finding[] = [...missing];
  let verification: Verification | undefined;
  if (plan.file.settings.verifiedBy.length > 0) {
    verification = await (await import("../engine/cases/verify.ts")).verifySheet(plan, reader);
    if (verification && verification.failed > 0)
      findings.push({
        file: plan.file.path,
        message: "the sheet does not pass its verified-by tables, and the document says so",
        hint: "`longhand verify` shows why",
      });
  }
  const counts = verification && { cases: verification.cases, failed: verification.failed };
  return { options: { images, version, verification: counts }, findings };
}
