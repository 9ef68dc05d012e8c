import * as api from '@beatbox/contracts';
import type { Answer, Hl7Settings, Input, Page } from '@beatbox/contracts';
import { AddressRule, Call, fillIn, Handle, invalid } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { X509Certificate } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { Courier } from '../deliveries/courier';
import { retryNow } from '../deliveries/queue';
import type { Destination } from '../destinations/destination.entity';
import { DestinationRecords, noteHost, presentDestination } from '../destinations/destinations';

type Shown = Answer<typeof api.getHl7Destination>;

const kind = 'hl7';

/** Each takes its own fields from a body, and drops the others. */
const SharedFields = api.DestinationFields.strip();
const OwnFields = api.Hl7Settings.partial();

const DEFAULTS: Omit<Hl7Settings, 'host' | 'port'> = {
  tls: true,
  caCertificate: null,
  receivingApplication: null,
  receivingFacility: null,
  assigningAuthority: null,
  includePdf: true,
};

@Controller()
export class Hl7DestinationsController {
  constructor(
    private readonly destinations: DestinationRecords,
    private readonly addresses: AddressRule,
    private readonly courier: Courier,
  ) {}

  @Handle(api.createHl7Destination)
  async create({ body }: Input<typeof api.createHl7Destination>, call: Call): Promise<Shown> {
    const fields = { ...SharedFields.parse(body), ...this.checked(api.Hl7Settings.parse({ ...DEFAULTS, ...body })) };
    return present(
      await this.destinations.create(call, kind, { ...fields, unitId: body.unitId, events: ['finalised'] }),
    );
  }

  @Handle(api.listHl7Destinations)
  async list({ query }: Input<typeof api.listHl7Destinations>, call: Call): Promise<Page<Shown>> {
    const { items, nextCursor } = await this.destinations.list(call, kind, query);
    return { items: items.map(present), nextCursor };
  }

  @Handle(api.getHl7Destination)
  async get({ params: { id } }: Input<typeof api.getHl7Destination>, call: Call): Promise<Shown> {
    return present(await this.destinations.find(call, { id, kind }));
  }

  @Handle(api.editHl7Destination)
  async edit({ params: { id }, body }: Input<typeof api.editHl7Destination>, call: Call): Promise<Shown> {
    const own = OwnFields.parse(body);
    const settle = (destination: Destination): void => {
      // One whose range has since been closed can still be paused.
      if (Object.keys(own).length > 0) Object.assign(destination, this.checked({ ...settingsOf(destination), ...own }));
    };
    const destination = await this.destinations.edit(call, { id, kind }, SharedFields.parse(body), settle);
    noteHost(call, destination);
    await retryNow(call, id);
    this.courier.wakeAfter(call);
    return present(destination);
  }

  @Handle(api.deleteHl7Destination)
  async delete({ params: { id } }: Input<typeof api.deleteHl7Destination>, call: Call): Promise<void> {
    await this.destinations.remove(call, { id, kind });
  }

  private checked(settings: Hl7Settings): Pick<Destination, 'address' | 'settings'> {
    const { host, port, tls, caCertificate } = settings;
    this.addresses.check('host', host, tls);
    if (caCertificate !== null && !isCertificate(caCertificate))
      throw invalid('caCertificate', 'Expected a certificate in PEM, with no private key');
    const address = `${tls ? 'mllps' : 'mllp'}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
    return { address, settings };
  }
}

function isCertificate(pem: string): boolean {
  try {
    return !pem.includes('PRIVATE KEY') && new X509Certificate(pem).raw.length > 0;
  } catch {
    return false;
  }
}

function settingsOf(destination: Destination): Hl7Settings {
  return fillIn(api.Hl7Settings, destination.settings);
}

function present(destination: Destination): Shown {
  return { ...presentDestination(destination), ...settingsOf(destination) };
}
