import { extractText, getDocumentProxy } from 'unpdf';

/** The text of each page, as a reader would copy it out, with every run of white space as one space. */
export async function pdfPages(bytes) {
  const { text } = await extractText(await getDocumentProxy(new Uint8Array(bytes)));
  return text.map((page) => page.replace(/\s+/g, ' '));
}

export async function pdfText(bytes) {
  return (await pdfPages(bytes)).join(' ');
}
