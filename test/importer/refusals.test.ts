import { deflateSync, gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { importWorksheet } from "../../importer/import.ts";
import { Refusal } from "../../importer/refusal.ts";
import { define, imported, mcdx, sm, xmcd } from "./worksheets.ts";

const samples = {
  xmcd: xmcd([define("a", 1)]),
  xmcdz: gzipSync(xmcd([define("a", 1)])),
  mcdx: mcdx([define("a", 1)]),
  sm: sm(["a 1 :"]),
};

test.each(Object.entries(samples))("a .%s that is cut short anywhere is refused", async (_, content) => {
  for (let length = 0; length < content.length; length += 7)
    await expect(imported(content.slice(0, length))).rejects.toThrow(Refusal);
  await expect(imported(content.slice(0, -20))).rejects.toThrow("cut short");
});

test("one changed digit in an archive is noticed", async () => {
  const zip = Buffer.from(zipSync({ "mathcad/worksheet.xml": strToU8("<worksheet>12345</worksheet>") }, { level: 0 }));
  zip.write("9", zip.indexOf("12345"));
  await expect(imported(zip)).rejects.toThrow("checksum");
});

test("an encrypted archive is refused", async () => {
  const zip = Buffer.from(samples.mcdx);
  zip[zip.indexOf("PK\x01\x02") + 8]! |= 1;
  await expect(imported(zip)).rejects.toThrow("encrypted");
});

/** A gigabyte of spaces: one block that is not the last, over and over. */
function endless(): Buffer {
  const { deflateRawSync, constants } = process.getBuiltinModule("node:zlib");
  const block = deflateRawSync(Buffer.alloc(1_000_000, " "), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array(1000).fill(block), deflateSync(new Uint8Array())]);
}

test("a zip that expands without end is refused, whatever size it declares", async () => {
  const zip = Buffer.from(zipSync({ "mathcad/worksheet.xml": endless() }, { level: 0 }));
  zip[zip.lastIndexOf("PK\x01\x02") + 10] = 8;
  await expect(imported(zip)).rejects.toThrow("more than 100 MB");
});

test("so is a gzip", async () => {
  await expect(imported(Buffer.concat([samples.xmcdz.slice(0, 10), endless(), Buffer.alloc(8)]))).rejects.toThrow(
    "more than 100 MB",
  );
});

test("XML entities and endless nesting are refused", async () => {
  await expect(
    imported(strToU8('<!DOCTYPE w [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><worksheet>&b;</worksheet>')),
  ).rejects.toThrow("entities");
  await expect(imported(strToU8("<a>".repeat(50_000) + "</a>".repeat(50_000)))).rejects.toThrow("nested");
});

test("a binary .mcd is told how to convert", async () => {
  const refusal = importWorksheet(Uint8Array.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0]), { name: "old.MCD" });
  await expect(refusal).rejects.toMatchObject({ hint: expect.stringContaining("Save As") });
});

test("other files are named for what they are", async () => {
  await expect(imported(strToU8("<svg/>"))).rejects.toThrow("other XML");
  await expect(imported(zipSync({ "word/document.xml": strToU8("<a/>") }))).rejects.toThrow("a zip archive");
});

test("a long picture with Windows line ends is read", async () => {
  const text = Buffer.from(xmcd([define("a", 1)])).toString();
  const long = text.replace("<binaryContent>", `<binaryContent><item>${"AAAA\r\n".repeat(300_000)}</item>`);
  expect((await imported(strToU8(long))).report.converted).toBe(1);
});

test("a worksheet saved as UTF-16, or with Windows line ends, gives the same sheet", async () => {
  const text = Buffer.from(xmcd([define("γ", 1)])).toString();
  const { sheet } = await imported(strToU8(text));
  expect((await imported(Buffer.from(`\uFEFF${text}`, "utf16le"))).sheet).toBe(sheet);
  expect((await imported(strToU8(text.replaceAll("\n", "\r\n")))).sheet).toBe(sheet);
});

test("a declared code page is honoured", async () => {
  const greek = Buffer.from(xmcd([define("\xE3", 1)]))
    .toString()
    .replace("UTF-8", "windows-1253");
  expect((await imported(Buffer.from(greek, "latin1"))).sheet).toContain("input γ := 1");
});
