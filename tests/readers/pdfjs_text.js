// Prints the text that pdf.js finds in a PDF, with a form feed after each page.
import { readFileSync } from "node:fs";

// Only drawing needs this class of the browser's.
globalThis.DOMMatrix ??= class {};
// pdf.js warns on standard output that it cannot draw.
console.log = console.warn = () => {};
const { getDocument } = await import("pdfjs-dist/legacy/build/pdf.mjs");

const pdf = await getDocument({ data: new Uint8Array(readFileSync(process.argv[2])) }).promise;
for (let number = 1; number <= pdf.numPages; number++) {
  const { items } = await (await pdf.getPage(number)).getTextContent();
  process.stdout.write(items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join("") + "\f");
}
