/** One of the files that are built with the editor, by its path from the page. */
export async function siteFile(path: string): Promise<Uint8Array> {
  const response = await fetch(path.split("/").map(encodeURIComponent).join("/")).catch(() => undefined);
  if (!response) throw new Error("the server that this page came from does not answer");
  if (!response.ok) throw new Error(`cannot read ${path}: the server says ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function siteText(path: string): Promise<string> {
  return new TextDecoder().decode(await siteFile(path));
}
