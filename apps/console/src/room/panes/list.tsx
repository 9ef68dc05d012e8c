import { Anchor, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Column } from '../../ui/rows';
import { keepInView, type Walk } from '../walk';

interface Props<Row> {
  rows: Row[];
  /** The first column's cell is the button that chooses its row. */
  columns: Column<Row>[];
  walk: Walk<Row>;
  isSelected: (row: Row) => boolean;
  empty: ReactNode;
}

/** A table whose rows are places in the recording. */
export function WalkedRows<Row>({ rows, columns, walk, isSelected, empty }: Props<Row>): ReactNode {
  if (rows.length === 0) return empty;
  return (
    <div className="room-scroll">
      <Table className="rows" stickyHeader highlightOnHover verticalSpacing={4} borderColor="var(--line)">
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ title, align }) => (
              <Table.Th key={title} ta={align}>
                {title}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr
              key={index}
              ref={walk.isCurrent(row) ? keepInView : undefined}
              mod={{ opens: true }}
              aria-current={isSelected(row)}
              onClick={() => walk.choose(row)}
            >
              {columns.map(({ title, cell, align, tight }, place) => (
                <Table.Td key={title} ta={align} mod={{ tight, figure: !!align }} className="typed">
                  {place > 0 ? (
                    cell(row)
                  ) : (
                    <Anchor component="button" ta="left">
                      {cell(row)}
                    </Anchor>
                  )}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
