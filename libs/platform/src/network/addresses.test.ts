import { describe, expect, it } from '@jest/globals';
import { isRuledOut, literalAddress, mayConnect, Ranges } from './addresses';

// Pure functions: nothing here opens a connection or asks DNS.

describe('the address rule', () => {
  it.each(['93.184.215.14', '172.32.0.1', '100.128.0.1', '2606:4700::1', '::ffff:93.184.215.14'])(
    'lets a delivery go to %s, but only encrypted',
    (ip) => expect([mayConnect(ip, true, []), mayConnect(ip, false, [])]).toEqual([true, false]),
  );

  it.each([
    ['this host', ['0.0.0.0', '0.1.2.3', '127.0.0.1', '127.255.255.254', '::', '::1']],
    [
      'private networks',
      ['10.0.0.1', '172.16.0.1', '172.31.255.255', '192.168.1.1', '100.64.0.1', 'fd00::1', 'fec0::1'],
    ],
    ['the link and its cloud host', ['169.254.169.254', '168.63.129.16', 'fe80::1', 'fe80::1%eth0']],
    ['reserved ranges', ['192.0.0.192', '192.0.2.1', '198.18.0.1', '240.0.0.1', '2001:db8::1']],
    ['groups', ['224.0.0.1', '255.255.255.255', 'ff02::1']],
    ['IPv4 inside IPv6', ['::ffff:10.0.0.1', '::ffff:7f00:1', '::7f00:1', '64:ff9b::a00:1', '2002:a00:1::', '2001::1']],
    ['what is no address', ['', 'example.com', '1.2.3.4.5']],
  ])('keeps deliveries from %s', (_, ips) => {
    expect(ips.filter((ip) => mayConnect(ip, true, []))).toEqual([]);
  });

  it("opens exactly the operator's ranges, also without TLS", () => {
    const allowed = Ranges.parse('10.20.0.0/16, fd00:1::/32');
    const ips = ['10.20.255.1', '::ffff:10.20.0.1', 'fd00:1::9', '10.21.0.1', 'fd00:2::9', '93.184.215.14'];
    expect(ips.filter((ip) => mayConnect(ip, false, allowed))).toEqual(ips.slice(0, 3));
    for (const wrong of ['10.20.0.0', '10.20.0.0/33', 'all']) expect(Ranges.safeParse(wrong).success).toBe(false);
  });

  it.each(['2130706433', '0x7f.1', '0177.0.0.1', '127.1', '[::ffff:127.0.0.1]', 'LOCALHOST.', 'a.localhost'])(
    'sees loopback in the host %s',
    (host) => {
      expect(literalAddress(host)).toBe('127.0.0.1');
      expect(isRuledOut(new URL(`https://${host}/`).hostname, true, [])).toBe(true);
    },
  );

  it('leaves a name to be judged when it is resolved, unless no answer could pass', () => {
    expect(isRuledOut('example.com', true, [])).toBe(false);
    expect(isRuledOut('example.com', false, [])).toBe(true);
    expect(isRuledOut('example.com', false, Ranges.parse('10.0.0.0/8'))).toBe(false);
  });
});
