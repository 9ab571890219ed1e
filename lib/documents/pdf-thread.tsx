// Lays out one PDF for each message. See `render-pdf.ts`, which starts it.
import { parentPort } from 'node:worker_threads';
import { renderToBuffer } from '@react-pdf/renderer';
import { creditNoteSheet } from './pdf/credit-note-sheet';
import { fontsFor, registerFonts } from './pdf/fonts';
import { invoiceSheet } from './pdf/invoice-sheet';
import type { Sheet } from './pdf/sheet';
import { SheetDocument } from './pdf/sheet-document';
import { statementSheet } from './pdf/statement-sheet';
import type { PdfRequest } from './render-pdf';

function sheetOf(request: PdfRequest): Sheet {
  switch (request.type) {
    case 'invoice':
      return invoiceSheet(request);
    case 'credit_note':
      return creditNoteSheet(request);
    case 'statement':
      return statementSheet(request);
  }
}

async function answer(request: PdfRequest): Promise<void> {
  const sheet = sheetOf(request);
  parentPort?.postMessage(
    await renderToBuffer(<SheetDocument sheet={sheet} fonts={await fontsFor(sheet)} />),
  );
}

registerFonts();
// A failure goes unhandled on purpose: it ends the thread and reaches the caller, and the next PDF starts afresh.
parentPort?.on('message', (request: PdfRequest) => void answer(request));
