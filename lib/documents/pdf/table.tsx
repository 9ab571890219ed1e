import { View } from '@react-pdf/renderer';
import type { ReactNode } from 'react';
import { INK, MUTED, Row, RULE, Words } from './primitives';
import type { SheetRow, SheetTable } from './sheet';

const CHARACTER_WIDTH = 5.3;
const COLUMN_GAP = 14;
/** Far down a long table, rounding makes touching rows overlap, and react-pdf then refuses to break between them. */
const ROW_GAP = 0.5;
/** Of about 510 points, so that the description always keeps some. */
const MOST_FOR_FIGURES = 380;
/** A row with more lines than this might not fit on any page, so it may be split. */
const MOST_LINES_KEPT_TOGETHER = 12;

/** Each column of figures is as wide as its longest, so that no amount wraps. */
function figureWidths({ headers, rows }: SheetTable): number[] {
  const lines = [headers, ...rows.flatMap(({ cells, details = [] }) => [cells, ...details])];
  const wanted = headers.slice(1).map((_, index) => {
    const longest = lines.reduce((most, cells) => Math.max(most, cells[index + 1]?.length ?? 0), 0);
    return longest * CHARACTER_WIDTH + COLUMN_GAP;
  });
  const scale = Math.min(1, MOST_FOR_FIGURES / wanted.reduce((sum, width) => sum + width, 0));
  return wanted.map((width) => width * scale);
}

function Cells({
  cells: [first = '', ...figures],
  widths,
}: {
  cells: string[];
  widths: number[];
}): ReactNode {
  return (
    <Row>
      <Words style={{ flex: 1 }}>{first}</Words>
      {widths.map((width, index) => (
        <View key={index} style={{ width }}>
          {figures[index] ? <Words align="end">{figures[index]}</Words> : null}
        </View>
      ))}
    </Row>
  );
}

function TableRow({ row: { cells, details = [] }, widths }: { row: SheetRow; widths: number[] }): ReactNode {
  const lineCount = details.length + (cells[0] ?? '').split('\n').length;
  return (
    <View
      wrap={lineCount > MOST_LINES_KEPT_TOGETHER}
      style={{ paddingVertical: 5, borderBottom: `0.5 solid ${RULE}` }}
    >
      <Cells cells={cells} widths={widths} />
      {details.map((detail, index) => (
        <View key={index} wrap={false} style={{ color: MUTED, fontSize: 8, marginTop: 1 }}>
          <Cells cells={detail} widths={widths} />
        </View>
      ))}
    </View>
  );
}

/** Its header is repeated on every page that it reaches. */
export function Table({ table }: { table: SheetTable }): ReactNode {
  const widths = figureWidths(table);
  return (
    <View style={{ gap: ROW_GAP }}>
      <View fixed style={{ color: MUTED, fontSize: 8, paddingBottom: 4, borderBottom: `0.75 solid ${INK}` }}>
        <Cells cells={table.headers} widths={widths} />
      </View>
      {table.rows.map((row, index) => (
        <TableRow key={index} row={row} widths={widths} />
      ))}
    </View>
  );
}
