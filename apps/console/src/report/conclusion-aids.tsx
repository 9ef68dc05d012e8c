import { Button, Menu, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ChevronDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, explain } from '../api/client';
import type { Report } from './report-query';

/** The first draft and the lab's phrases, each shown whole. Nothing goes into the conclusion until it is chosen. */
export function ConclusionAids({
  report: { id, version },
  insert,
}: {
  report: Report;
  insert: (text: string) => void;
}): ReactNode {
  const [opened, setOpened] = useState(false);
  // By version, so that a draft from before an edit is never offered.
  const { data, error } = useQuery({
    queryKey: ['/procedures/{id}/conclusion/aids', id, version],
    queryFn: () => api.get('/procedures/{id}/conclusion/aids', { path: { id } }),
    enabled: opened,
  });
  const item = (text: string, index = -1): ReactNode => (
    <Menu.Item key={index} onClick={() => insert(text)}>
      <Text className="typed">{text}</Text>
    </Menu.Item>
  );
  return (
    <Menu opened={opened} onChange={setOpened} position="bottom-end" shadow="md" width={420} returnFocus={false}>
      <Menu.Target>
        <Button size="compact-xs" variant="subtle" rightSection={<ChevronDown size={14} />}>
          Insert
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="60vh" maw="90vw" style={{ overflowY: 'auto' }}>
        {!data && <Menu.Label>{error ? explain(error) : 'Loading…'}</Menu.Label>}
        {data?.draft && (
          <>
            <Menu.Label>First draft, from the findings</Menu.Label>
            {item(data.draft)}
          </>
        )}
        {data && (
          <Menu.Label>
            {data.phrases.length > 0 ? "The lab's phrases" : 'The lab has no phrases for this type of study'}
          </Menu.Label>
        )}
        {data?.phrases.map(item)}
      </Menu.Dropdown>
    </Menu>
  );
}
