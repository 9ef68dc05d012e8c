import { Alert } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/queries';
import { counted } from '../ui/format';
import type { Summary } from './vocabulary';

/** Warns before a new analysis. It follows the procedure, since a colleague may be editing it now. */
export function DropsEdits({ of: procedure }: { of: Summary }): ReactNode {
  const { data } = useGet('/procedures/{id}', { path: { id: procedure.id } });
  const { editCount } = data && data.version > procedure.version ? data : procedure;
  return (
    editCount > 0 && (
      <Alert color="red" p="sm" icon={<TriangleAlert size={18} />}>
        The findings have {counted(editCount, 'edit')}. A new analysis drops every edit, with any diary entries and
        chosen strips, and that cannot be undone.
      </Alert>
    )
  );
}
