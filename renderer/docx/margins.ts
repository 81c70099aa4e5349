/** What stands on every page in Word: the title block in the header, and the verdict in the footer. */
import {
  Footer,
  Header,
  PageNumber,
  Paragraph,
  Tab,
  TableCell,
  TableRow,
  TabStopType,
  TextRun,
  type ParagraphChild,
} from "docx";
import type { CalcDocument } from "../document/model.ts";
import { titleEntries } from "../document/title-block.ts";
import type { Pictures } from "./pictures.ts";
import { run } from "./runs.ts";
import { alarm, rule, textAcross } from "./styles.ts";
import { fixedTable, noRules, spacer } from "./tables.ts";

const [firmAcross, issueAcross] = [2380, 2950];
const longestField = 160;

function line(children: ParagraphChild[], alignment: "left" | "center" = "left"): Paragraph {
  return new Paragraph({ style: "TitleBlock", alignment, children });
}

function shortened(field: string): string {
  return field.length > longestField ? `${field.slice(0, longestField)}…` : field;
}

export function headerOf({ title, titleBlock, logo }: CalcDocument, pictures: Pictures): Header {
  const group = (name: string): Paragraph[] =>
    titleEntries(titleBlock)
      .filter((entry) => entry.group === name)
      .map(({ label, value }) => line([run(`${label}: ${shortened(value)}`)]));
  const picture = logo && pictures.picture(logo, "Logo", [140, 46]);
  const firm = [
    ...(picture ? [line([picture], "center")] : []),
    ...(titleBlock.firm ? [line([run(shortened(titleBlock.firm), { bold: true })], "center")] : []),
  ];
  const sheet = line([new TextRun({ children: ["Sheet ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES] })]);
  const boxes = [
    firm,
    [line([run(shortened(title), { bold: true })]), ...group("subject")],
    [...group("issue"), sheet],
  ];
  const widths =
    firm.length > 0
      ? [firmAcross, textAcross - firmAcross - issueAcross, issueAcross]
      : [textAcross - issueAcross, issueAcross];
  const children = boxes
    .filter((box) => box.length > 0)
    .map((box) => new TableCell({ children: box, verticalAlign: "center" }));
  const edge = rule(5);
  const table = fixedTable(widths, {
    rows: [new TableRow({ children })],
    alignment: "center",
    borders: { ...noRules, top: edge, bottom: edge, left: edge, right: edge, insideVertical: edge },
    margins: { top: 60, bottom: 60, left: 130, right: 130 },
  });
  return new Header({ children: [table, spacer(240)] });
}

export function footerOf({ summary, version, hash }: CalcDocument): Footer {
  const verdict = run(
    summary.headline,
    summary.status === "ok" ? {} : { bold: true, size: 20, color: alarm, underline: {} },
  );
  const stamp = new TextRun({ children: [new Tab(), `Longhand ${version} · ${hash.slice(0, 12)}`] });
  const tabStops = [{ type: TabStopType.RIGHT, position: textAcross }];
  return new Footer({ children: [new Paragraph({ style: "TitleBlock", tabStops, children: [verdict, stamp] })] });
}
